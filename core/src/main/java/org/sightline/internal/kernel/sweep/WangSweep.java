package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.List;

/**
 * Wang's method: three cheap steps discard cells that are certainly hidden, and the fourth traces a
 * sightline to each remaining cell.
 *
 * <p>A sightline is traced back only to the tile's edge, where the exact horizon represents the
 * terrain nearer the eye. The exact sweep therefore also runs on any tile whose horizon a farther
 * tile needs. It also runs if depths are requested, or if a target is too close to a grazing
 * sightline to decide, so that both methods agree.
 */
final class WangSweep extends Sweep {
  private final Sweep exact;
  private final Horizon entering = new Horizon();
  private final boolean discards;

  // The cells of the current frame that Wang's steps found visible or hidden, by index in the tile.
  // A cell that is too close to decide is in neither set.
  private final BitSet seen = new BitSet();
  private final BitSet hidden = new BitSet();

  /** If {@code discards} is false, a sightline is traced to every cell, with no quick tests. */
  WangSweep(Sweep exact, boolean discards) {
    this.exact = exact;
    this.discards = discards;
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    Borders horizons =
        new Borders(Borders.first(inward.sideways()), Borders.first(inward.onward()));
    entering.reset(List.of(horizons.onward(), horizons.sideways()));
    Borders walls = new Borders(Borders.second(inward.sideways()), Borders.second(inward.onward()));
    WangSteps steps = new WangSteps(frame, walls);
    seen.clear();
    hidden.clear();
    int cells = 0;
    boolean tied = false;
    for (int y = frame.y0; y <= frame.y1; y++) {
      for (int x = frame.x0; x <= frame.x1; x++) {
        if (view.reached.get(frame.cell(x, y))) {
          cells++;
          tied |= !settle(frame, steps, x, y, view);
        }
      }
    }
    Borders leaving = new Borders(Borders.NOTHING, Borders.NOTHING);
    if (tied || view.measuresDepth() || frame.bordersNeeded.getAsBoolean()) {
      leaving = exact.sweep(frame, horizons, view);
      view.sweptExactly += cells;
    }
    view.visible.or(seen);
    view.visible.andNot(hidden);
    Borders marks = steps.outward();
    return new Borders(
        Borders.pair(leaving.sideways(), marks.sideways()),
        Borders.pair(leaving.onward(), marks.onward()));
  }

  /** Records a cell as visible or hidden, or returns false if only the exact sweep can decide. */
  private boolean settle(Frame frame, WangSteps steps, int x, int y, View view) {
    if (x > frame.perspective.lastUnturned(y)) {
      // This cell's geodesic curves poleward and then back, so TurningSweep tests it instead.
      view.settled[WangSteps.SIGHTLINE - 1]++;
      return true;
    }
    double target = frame.groundRise(x, y) + frame.lift;
    int step = discards ? steps.discardingStep(x, y, target) : WangSteps.SIGHTLINE;
    view.settled[step - 1]++;
    double shortfall = Double.POSITIVE_INFINITY;
    if (step == WangSteps.SIGHTLINE) {
      shortfall =
          entering.slope(frame.perspective.direction(x, y)) * frame.perspective.span(x, y) - target;
      if (shortfall <= WangSteps.TOLERANCE) {
        shortfall = Math.max(shortfall, steps.sightlines.shortfall(x, y, target));
      }
    }
    boolean clear = Math.abs(shortfall) > WangSteps.TOLERANCE;
    if (clear) {
      (shortfall < 0 ? seen : hidden).set(frame.cell(x, y));
    }
    return clear;
  }
}
