package org.sightline.internal.sweep;

import java.util.List;

/**
 * Wang's method: three cheap steps discard cells that are surely hidden, and the fourth runs a
 * sightline to each of the rest. A sightline ends at the tile's edge, where the exact horizon
 * stands in for the terrain beyond.
 */
final class WangSweep extends Sweep {
  private final ExactSweep exact = new ExactSweep();
  private final Horizon entering = new Horizon();
  private final boolean discards;

  WangSweep(boolean discards) {
    this.discards = discards;
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    Borders horizons =
        new Borders(Borders.first(inward.sideways()), Borders.first(inward.onward()));
    Borders leaving = exact.sweep(frame, horizons, view);
    entering.reset(List.of(horizons.onward(), horizons.sideways()));
    Borders walls = new Borders(Borders.second(inward.sideways()), Borders.second(inward.onward()));
    WangSteps steps = new WangSteps(frame, walls);
    for (int y = frame.y0; y <= frame.y1; y++) {
      for (int x = frame.x0; x <= frame.x1; x++) {
        if (view.reached.get(frame.cell(x, y))) {
          settle(frame, steps, x, y, view);
        }
      }
    }
    Borders marks = steps.outward();
    return new Borders(
        Borders.pair(leaving.sideways(), marks.sideways()),
        Borders.pair(leaving.onward(), marks.onward()));
  }

  private void settle(Frame frame, WangSteps steps, int x, int y, View view) {
    if (x > frame.perspective.lastUnturned(y)) {
      // A sightline that turns is left to the sweep for those.
      view.settled[WangSteps.SIGHTLINE - 1]++;
      return;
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
    // Within rounding of the limit the exact sweep's answer stays, so that the two always agree.
    if (Math.abs(shortfall) > WangSteps.DOUBT) {
      view.visible.set(frame.cell(x, y), shortfall < 0);
    }
  }
}
