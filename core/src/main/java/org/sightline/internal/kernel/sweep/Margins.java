package org.sightline.internal.kernel.sweep;

/**
 * The amounts by which the filter widens its bounds on the horizon, so that they hold despite
 * rounding and {@link Distortion}. A ring's lines move apart by {@code tilt} times the ring's
 * steeper step, plus {@code height} times its height above or below the eye, both divided by its
 * distance, and plus {@code slope}.
 *
 * <p>The margins also cover the error in a target's slope, which is compared with no margin of its
 * own. That error matters only when the target's slope is close to the line's. The part of it that
 * is proportional to the slope is then no greater than the line's own, so each such term is
 * doubled. The other parts are taken at their greatest anywhere in the strip.
 *
 * <p>Wider margins never change a verdict. They only put more cells in doubt.
 */
record Margins(double tilt, double height, double slope) {
  /**
   * The difference between two slopes on the {@link Horizon} that no sweep can confuse. It is a
   * hundred times the tolerance within which the horizon takes two lines to be equal.
   */
  static final double TIE = 1e-8;

  // A line's slope and a target's each take at most 10 float operations, and comparing them takes
  // 5, each with a relative error of 2^-24. This is the sum, rounded up.
  private static final double ROUNDING = 0x1p-19;
  // Rounding the eye's elevation to a float moves the line and the target by 2^-24 of it each.
  private static final double ELEVATION_ROUNDING = 0x1p-23;

  static Margins of(Strip strip) {
    Octant octant = strip.octant;
    Frame frame = octant.frame;
    Distortion distortion = strip.band.distortion;
    int first = strip.firstPatch;
    double near = Math.min(strip.inner.alongs[first], strip.outer.alongs[first]);
    double far = Math.max(strip.inner.alongs[strip.endPatch], strip.outer.alongs[strip.endPatch]);
    double tangent = strip.outer.tangent;

    // Both the target's direction and the place where it crosses a ring may be misplaced.
    double tilt = 2 * distortion.position();
    // The kernel also adds up 16 steps of along, which round unless they are whole numbers.
    double alongError =
        distortion.along() == 0 ? 0 : distortion.along() + distortion.alongNear() / near + 0x1p-20;
    double height = ROUNDING + 2 * alongError;

    // The model lowers cell centres for curvature and joins them with straight lines. The kernel
    // lowers each point instead, and takes the drop to be linear within a bin. Each of these four
    // differences (ring, joining line, bin and target) is at most a quarter of a cell's own drop.
    double cellDrop = Math.abs(frame.geometry.curvature()) * distortion.cellSquare();
    double metres =
        cellDrop
            + ELEVATION_ROUNDING * Math.abs(frame.geometry.eye().getElevation())
            + height * Math.abs(frame.lift);
    // A slope is the difference of a height's slope and the drop's, so its error can be large
    // where it is small itself. Misplacement changes the drop as well.
    double ofDrop =
        Math.abs(octant.fall(tangent)) * far * 2 * (height + distortion.fall())
            + 2 * cellDrop * tilt * Math.max(1, tangent);
    return new Margins(tilt, height, metres / near + ofDrop + TIE * octant.span(tangent));
  }
}
