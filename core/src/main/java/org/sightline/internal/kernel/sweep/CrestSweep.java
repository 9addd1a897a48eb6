package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import org.sightline.internal.base.grid.Window;

/**
 * Adds only the lines along crests to the horizon, which on a {@link PlanePerspective} gives the
 * verdicts of {@link AllLinesSweep} with a fraction of its work.
 *
 * <p>A cell is the far corner of a square of four centres. Sightlines enter the square over its two
 * near lines, and leave over the cell's own. If the square faces the eye, so that each sightline
 * finds the way out higher than the way in, the near lines hide nothing that the far ones will not.
 * So a line is added only once the square beyond it turns out not to face the eye.
 */
final class CrestSweep extends LeafSweep {
  // Metres within which a target's height over its own square is left to the horizon to judge.
  private static final double DOUBT = 1e-6;

  // A line that is under another by this slope cannot change the horizon.
  private static final double CLEARLY = 1e-8;

  // How far above the eye the leaf's cells and those beside it appear, row by row. It is NaN for
  // one that is void or out of reach.
  private final double[] rises = new double[SIDE * SIDE];

  // The squared distance across to each of those columns.
  private final double[] acrossSquares = new double[SIDE];

  // Whether each cell's square clearly faces away. It is false where that is not known.
  private final boolean[] facesAway = new boolean[SIDE * SIDE];

  // Slopes that are well under and well over the horizon, in all of the leaf's directions.
  private double floor;
  private double ceiling;

  CrestSweep(Horizon horizon) {
    super(horizon);
  }

  @Override
  void sweep(Frame frame, View view, Window leaf, double floor) {
    int lastX = leaf.endColumn() - 1;
    int lastY = leaf.endRow() - 1;
    for (int i = 0; i <= leaf.width(); i++) {
      acrossSquares[i] = frame.square(leaf.column() - 1 + i, 0);
    }
    for (int j = 0; j <= leaf.height(); j++) {
      measureRow(frame, leaf.column() - 1, leaf.row() - 1 + j, j * SIDE, leaf.width() + 1);
    }
    this.floor = floor;
    ceiling =
        horizon.greatestSlope(
                frame.perspective.corner(lastX, leaf.row() - 1),
                frame.perspective.corner(leaf.column() - 1, lastY))
            + ExactSweep.MARGIN;
    Arrays.fill(facesAway, false);
    for (int j = 0; j < leaf.height(); j++) {
      sweepRow(frame, view, leaf.column(), leaf.row() + j, (j + 1) * SIDE + 1, leaf.width());
    }
  }

  private void measureRow(Frame frame, int x, int y, int start, int count) {
    float[] blockers = frame.surface.blockers().values();
    double outer = frame.geometry.reach().outerSquare();
    double downSquare = frame.square(0, y);
    for (int i = 0, at = frame.index(x, y); i < count; i++, at += frame.stepX) {
      double square = acrossSquares[i] + downSquare;
      rises[start + i] = square > outer ? Double.NaN : blockers[at] - frame.eyeLevel(square);
    }
  }

  /**
   * Settles the cells that are plainly hidden or plainly seen, which most are, and hands on the
   * rest.
   */
  private void sweepRow(Frame frame, View view, int firstX, int y, int start, int count) {
    boolean plain = firstX > 1 && y > 1;
    boolean onTop = frame.surface.carriesTargetsOnTop();
    double lift = frame.lift;
    double near = rises[start - SIDE - 1];
    double beside = rises[start - 1];
    double across = firstX;
    double down = y;
    int seen = 0;
    for (int i = 0; i < count; i++, across++) {
      double far = rises[start + i];
      double behind = rises[start + i - SIDE];
      double span = across + down;
      double least = floor * span;
      if (far + lift >= least
          || beside >= least - floor
          || behind >= least - floor
          || near >= least - 2 * floor
          || !plain) {
        double overFar =
            across >= down
                ? overFar(across, down, far, beside, near)
                : overFar(down, across, far, behind, near);
        double overNear =
            across >= down
                ? overNear(across, down, far, behind, near)
                : overNear(down, across, far, beside, near);
        if (!(plain && overFar >= 0 && overNear >= 0)) {
          sweepCell(frame, view, firstX + i, y, start + i, overFar, overNear);
        } else if (far + lift >= least) {
          if (!onTop && !frame.isBare(firstX + i, y)) {
            sweepCell(frame, view, firstX + i, y, start + i, overFar, overNear);
          } else if (far + lift > ceiling * span) {
            seen |= 1 << i;
          } else {
            judge(frame, view, firstX + i, y, far);
          }
        }
      }
      near = behind;
      beside = far;
    }
    frame.markSeen(view, firstX, y, seen);
  }

  /**
   * Returns how much higher a square's far corner is than the sightline to it where that enters the
   * square. The unit is 1 / (longer - 1) metres.
   *
   * @param longer the greater of x and y
   * @param along the rise of the corner that is a step back along it
   */
  private static double overFar(
      double longer, double shorter, double far, double along, double near) {
    return far * (longer - 1) - along * (longer - shorter) - near * shorter;
  }

  /**
   * Like {@link #overFar}, for the sightline over the near corner where that leaves the square.
   *
   * @param aside the rise of the corner that is a step back along the shorter of x and y
   */
  private static double overNear(
      double longer, double shorter, double far, double aside, double near) {
    return aside * (longer - shorter) + far * (shorter - 1) - near * longer;
  }

  private void sweepCell(
      Frame frame, View view, int x, int y, int at, double overFar, double overNear) {
    if (x < 2 || y < 2 || Double.isNaN(overFar + overNear)) {
      sweepIrregular(frame, view, x, y, at);
      return;
    }
    double longer = Math.max(x, y);
    double span = x + y;
    double ground = groundRise(frame, x, y, at);
    double target = ground + frame.lift;
    double clearance = overFar + (target - rises[at]) * (longer - 1);
    if (overFar < 0 || overNear < 0 || Math.abs(clearance) < DOUBT * longer) {
      double clearly = -CLEARLY * span * longer;
      facesAway[at] = overFar < clearly && overNear < clearly;
      addNearLines(frame.perspective, x, y, at);
    }
    if (clearance > -DOUBT * longer && target >= floor * span) {
      if (target > ceiling * span) {
        view.visible.set(frame.cell(x, y));
      } else {
        judge(frame, view, x, y, ground);
      }
    }
  }

  private double groundRise(Frame frame, int x, int y, int at) {
    return frame.surface.carriesTargetsOnTop()
        ? rises[at]
        : frame.rise(frame.surface.ground().values(), x, y);
  }

  private void judge(Frame frame, View view, int x, int y, double groundRise) {
    double slope = horizon.seekSlope(frame.perspective.direction(x, y));
    frame.judge(view, x, y, slope * frame.perspective.span(x, y) - groundRise);
  }

  /** Sweeps a cell whose square has a void, or touches or lies beyond an axis. */
  private void sweepIrregular(Frame frame, View view, int x, int y, int at) {
    Perspective perspective = frame.perspective;
    if (x > 0 && y > 0) {
      addNearLines(perspective, x, y, at);
    }
    if (!Double.isNaN(rises[at])) {
      double slope = rises[at] * perspective.inverseSpan(x, y);
      double inRowBefore = rises[at - SIDE] * perspective.inverseSpan(x, y - 1);
      double inColumnBefore = rises[at - 1] * perspective.inverseSpan(x - 1, y);
      double before = addOwnLines(perspective, x, y, slope, inRowBefore, inColumnBefore);
      frame.judge(view, x, y, before * perspective.span(x, y) - groundRise(frame, x, y, at));
      raiseCeiling(slope);
      raiseCeiling(inRowBefore);
      raiseCeiling(inColumnBefore);
    }
  }

  /** An axis has no lines, since no sightline crosses it. */
  private void addNearLines(Perspective perspective, int x, int y, int at) {
    int corner = at - SIDE - 1;
    boolean behindHidden = y < 2 || (facesAway[corner] && facesAway[at - SIDE]);
    boolean besideHidden = x < 2 || (facesAway[corner] && facesAway[at - 1]);
    if (behindHidden && besideHidden) {
      return;
    }
    double near = rises[corner] * perspective.inverseSpan(x - 1, y - 1);
    double behind = rises[at - SIDE] * perspective.inverseSpan(x, y - 1);
    double beside = rises[at - 1] * perspective.inverseSpan(x - 1, y);
    double middle = perspective.ratio(x - 1, y - 1);
    if (!behindHidden && mayShow(behind, near)) {
      add(perspective.ratio(x, y - 1), behind, middle, near);
    }
    if (!besideHidden && mayShow(near, beside)) {
      add(middle, near, perspective.ratio(x - 1, y), beside);
    }
  }

  private boolean mayShow(double oneSlope, double otherSlope) {
    return (oneSlope >= floor || otherSlope >= floor) && !Double.isNaN(oneSlope + otherSlope);
  }

  private void add(double from, double fromSlope, double to, double toSlope) {
    horizon.seek(from);
    horizon.raise(from, fromSlope, to, toSlope);
    raiseCeiling(fromSlope);
    raiseCeiling(toSlope);
  }

  private void raiseCeiling(double slope) {
    if (slope + ExactSweep.MARGIN > ceiling) {
      ceiling = slope + ExactSweep.MARGIN;
    }
  }
}
