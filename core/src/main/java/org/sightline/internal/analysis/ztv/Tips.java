package org.sightline.internal.analysis.ztv;

import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.MergedTile;

/**
 * The count of tips. It keeps a mask for each turbine, since other layers need to know which are
 * seen.
 */
final class Tips extends Count {
  private static final String MASKS = "tip masks";

  Tips(int turbines) {
    super(Look.TIP, turbines, Written.ALWAYS);
  }

  /** By the index of each turbine that any cell of a tile sees the tip of, those cells. */
  static SortedMap<Integer, Column> masks(MergedTile tile) {
    return tile.tally().byEye(MASKS);
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    tally.mark(MASKS, sighting.tip().eye().getIndex(), sighting.seeing(Look.TIP));
  }

  @Override
  public void renumber(Tally tally, IntUnaryOperator newIndex) {
    tally.renumber(MASKS, newIndex);
  }

  /** Adds up a merged tile's masks into the layer's column. */
  static void addUp(MergedTile tile) {
    if (masks(tile).isEmpty()) {
      return;
    }
    // First by how much each cell's count exceeds that of the cell before.
    long[] counts = tile.tally().sum(nameOf(Look.TIP)).values();
    for (Column mask : masks(tile).values()) {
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
