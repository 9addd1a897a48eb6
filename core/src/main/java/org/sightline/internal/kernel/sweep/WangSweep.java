package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.List;

/**
 * Wang's method: three cheap steps discard cells that are surely hidden, and the fourth runs a
 * sightline to each of the rest.
 *
 * <p>A sightline ends at the tile's edge, where the exact horizon stands in for the terrain beyond.
 * So the exact sweep runs as well where a further tile needs that horizon. It also runs where
 * depths are asked for, and where a target is within rounding of the limit, so that both methods
 * agree.
 */
final class WangSweep extends Sweep {
  private final ExactSweep exact = new ExactSweep(true);
  private final Horizon entering = new Horizon();
  private final boolean discards;

  // Wang's verdicts on the current frame, by index in the tile. A tie is in neither.
  private final BitSet seen = new BitSet();
  private final BitSet hidden = new BitSet();

  /**
   * If {@code discards} is false, it skips the first three steps, and runs a sightline to every
   * cell.
   */
  WangSweep(boolean discards) {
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
    if (tied || view.measuresDepth() || frame.handsOn.getAsBoolean()) {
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

  /** Gives the verdict on a cell. It returns false for a tie, which the exact sweep must decide. */
  private boolean settle(Frame frame, WangSteps steps, int x, int y, View view) {
    if (x > frame.perspective.lastUnturned(y)) {
      // TurningSweep judges the cells whose sightlines turn.
      view.settled[WangSteps.SIGHTLINE - 1]++;
      return true;
    }
    double target = frame.rise(frame.surface.ground().values(), x, y) + frame.lift;
    int step = discards ? steps.discardingStep(x, y, target) : WangSteps.SIGHTLINE;
    view.settled[step - 1]++;
    double shortfall = Double.POSITIVE_INFINITY;
    if (step == WangSteps.SIGHTLINE) {
      shortfall =
          entering.slope(frame.perspective.direction(x, y)) * frame.perspective.span(x, y) - target;
      if (shortfall <= WangSteps.DOUBT) {
        shortfall = Math.max(shortfall, steps.sightlines().shortfall(x, y, target));
      }
    }
    boolean clear = Math.abs(shortfall) > WangSteps.DOUBT;
    if (clear) {
      (shortfall < 0 ? seen : hidden).set(frame.cell(x, y));
    }
    return clear;
  }
}
