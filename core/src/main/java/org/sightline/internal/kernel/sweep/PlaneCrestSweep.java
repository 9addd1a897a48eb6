package org.sightline.internal.kernel.sweep;

/** The {@link CrestSweep} of a projected grid, whose squares' geometry is in whole numbers. */
final class PlaneCrestSweep extends CrestSweep {
  // The squared east-west distance, in square metres, from the eye to each column of the quadtree
  // leaf, starting with the adjacent column on the eye's side.
  private final double[] acrossSquares = new double[SIDE];

  PlaneCrestSweep(Horizon horizon) {
    super(horizon);
  }

  @Override
  void measureRow(Frame frame, int x, int y, int start, int count) {
    for (int i = 0; i < count && start == 0; i++) {
      acrossSquares[i] = frame.squaredDistance(x + i, 0);
    }
    float[] blockers = frame.surface.blockers().values();
    double outer = frame.geometry.reach().outerSquare();
    double downSquare = frame.squaredDistance(0, y);
    for (int i = 0, at = frame.index(x, y); i < count; i++, at += frame.stepX) {
      double square = acrossSquares[i] + downSquare;
      rises[start + i] = square > outer ? Double.NaN : blockers[at] - frame.eyeLevel(square);
    }
  }

  /** Only the few cells that are not clearly hidden or visible get a full test. */
  @Override
  void sweepRow(Frame frame, View view, int firstX, int y, int start, int count) {
    boolean plain = firstX > 1 && y > 1;
    boolean onTop = frame.surface.carriesTargetsOnTop();
    double lift = frame.lift;
    double near = rises[start - SIDE - 1];
    double beside = rises[start - 1];
    double across = firstX;
    double down = y;
    double clearly = Margins.TIE * (across + count + down) * Math.max(across + count, down);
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
        if (!(plain && overFar > clearly && overNear > clearly)
            || (!onTop && far + lift >= least && !frame.isBare(firstX + i, y))) {
          double scale = (across >= down ? across : down) - 1;
          sweepCell(frame, view, firstX + i, y, start + i, span, scale, overFar, overNear);
        } else if (far + lift > ceiling * span) {
          seen |= 1 << i;
        } else if (far + lift >= least) {
          judge(frame, view, firstX + i, y, far);
        }
      }
      near = behind;
      beside = far;
    }
    frame.markSeen(view, firstX, y, seen);
  }

  /**
   * Returns the {@code overFar} of {@link #sweepCell}, whose scale is {@code longer} - 1.
   *
   * @param longer the greater of the far corner's distances from the eye in columns and in rows
   * @param along the height above the eye of the corner one step nearer along the longer axis
   */
  private static double overFar(
      double longer, double shorter, double far, double along, double near) {
    return far * (longer - 1) - along * (longer - shorter) - near * shorter;
  }

  /**
   * Returns the {@code overNear} of {@link #sweepCell}.
   *
   * @param aside the height above the eye of the corner one step nearer along the shorter axis
   */
  private static double overNear(
      double longer, double shorter, double far, double aside, double near) {
    return aside * (longer - shorter) + far * (shorter - 1) - near * longer;
  }
}
