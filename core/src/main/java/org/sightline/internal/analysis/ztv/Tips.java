package org.sightline.internal.analysis.ztv;

import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Layer;

/**
 * The layer that counts visible turbine tips. It stores a mask of the cells that see each turbine,
 * because other layers need to know which turbines are visible.
 */
final class Tips extends CountLayer {
  private static final String MASKS = "tip masks";

  Tips(Layer description) {
    super(SweepKind.TIP, description, Written.ALWAYS);
  }

  /** Returns the cells that see each turbine's tip, by turbine index. Unseen tips have no entry. */
  static SortedMap<Integer, Column> masks(MergedTile tile) {
    return tile.tally().byEye(MASKS);
  }

  /** Like {@link #masks}, for only the proposed farms if the job names any. */
  static SortedMap<Integer, Column> assessedMasks(MergedTile tile) {
    ZtvPlan plan = ZtvAnalysis.detailsOf(tile.scene().plan());
    SortedMap<Integer, Column> masks = new TreeMap<>(masks(tile));
    masks.keySet().removeIf(turbine -> plan.getSites(turbine).getExisting());
    return masks;
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    tally.mark(MASKS, sighting.tip().eye().getIndex(), sighting.seeing(SweepKind.TIP));
  }

  @Override
  public void renumber(Tally tally, IntUnaryOperator newIndex) {
    tally.renumber(MASKS, newIndex);
  }

  /** Counts the tips that each cell of a merged tile sees, by summing the turbines' masks. */
  static void addUp(MergedTile tile) {
    Collection<Column> masks = assessedMasks(tile).values();
    if (masks.isEmpty()) {
      return;
    }
    // The array first holds the differences between consecutive cells' counts. A prefix sum then
    // turns the differences into counts.
    long[] counts = tile.tally().sum(nameOf(SweepKind.TIP)).values();
    for (Column mask : masks) {
      mask.forEachRun(
          (from, end, one) -> {
            counts[from]++;
            if (end < counts.length) {
              counts[end]--;
            }
          });
    }
    for (int cell = 1; cell < counts.length; cell++) {
      counts[cell] += counts[cell - 1];
    }
  }
}
