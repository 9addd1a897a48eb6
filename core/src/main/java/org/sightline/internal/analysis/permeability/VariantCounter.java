package org.sightline.internal.analysis.permeability;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.tasks.SweepFigures;

/** Counts the vegetation variants in which one observer sees each cell of one tile. */
final class VariantCounter {
  private final Wavefront front;
  private final TileVisit visit;
  private final EyeGeometry eye;
  private final Tally tally;
  private final byte[] counts;
  private final CellAreas areas;
  private long visibleArea;
  // The last viewshed computed for the tile, and the number of vegetation variants that share that
  // viewshed and have not yet been added to the counts.
  private @Nullable View latest;
  private int pending;

  VariantCounter(Wavefront front, TileVisit visit, EyeGeometry eye, Tally tally) {
    areas = eye.grid().areas();
    this.front = front;
    this.visit = visit;
    this.eye = eye;
    this.tally = tally;
    counts = new byte[tally.cells()];
  }

  /**
   * Counts the cells that are visible in one vegetation variant. Variants must be added in order,
   * because the previous one's result is reused if neither the surface nor the horizon formed by
   * nearer tiles has changed.
   */
  void add(int variant, Surface surface, boolean changed) {
    View view = latest;
    if (view == null || changed || !front.repeat(visit, eye, variant, view)) {
      countPending();
      view = front.look(visit, eye, surface, variant);
      latest = view;
    }
    if (variant == Variants.NONE) {
      SweepFigures.record(view, tally);
      tally.maximum(Realizations.SEEN_BARE).put(view.visible(), 1);
    } else if (variant == Variants.ALL) {
      tally.maximum(Realizations.SEEN_OPAQUE).put(view.visible(), 1);
    } else {
      pending++;
    }
  }

  private void countPending() {
    if (latest != null && pending > 0) {
      BitSet visible = latest.visible();
      for (int cell = visible.nextSetBit(0); cell >= 0; cell = visible.nextSetBit(cell + 1)) {
        counts[cell] = (byte) (counts[cell] + pending);
      }
      visibleArea += pending * areas.of(visit.window(), visible);
    }
    pending = 0;
  }

  void finish(Column column) {
    countPending();
    tally.aggregates().addVisibleArea(eye.eye().getIndex(), visibleArea);
    for (int cell = 0; visibleArea > 0 && cell < counts.length; cell++) {
      if (counts[cell] != 0) {
        column.put(cell, counts[cell]);
      }
    }
  }
}
