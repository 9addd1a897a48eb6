package org.sightline.internal.kernel.sweep;

/**
 * Upper bounds on how far the filter's simple geometry departs from the true one. Within a patch,
 * the filter takes sightlines to be straight on the grid and evenly spaced.
 *
 * @param position the error, in cells, in where a sightline crosses a ring
 * @param pace the error in the number of sides by which a sightline moves from ring to ring
 * @param along the relative error in a cell's {@linkplain Octant.Place distance along the axis}
 * @param alongNear an absolute error in that distance, which matters only near the eye
 * @param fall the relative error in the drop due to curvature
 * @param cellSquare the squared diagonal of the largest cell, in square metres
 */
record Distortion(
    double position, double pace, double along, double alongNear, double fall, double cellSquare) {
  // The kernel's positions are floats below 64, whose rounding error is at most 2^-19, and it adds
  // 16 steps to each.
  static final double POSITION_ROUNDING = 0x1p-14;

  // With a greater error, bins would be so narrow and so uncertain that the filter gains nothing.
  private static final double MAX_POSITION_ERROR = 0.04;

  /** Returns the distortion of a projected grid, which is only rounding. */
  static Distortion ofPlane(double cellSquare) {
    return new Distortion(POSITION_ROUNDING, 0, 0, 0, 0, cellSquare);
  }

  boolean allowsFilter() {
    return position <= MAX_POSITION_ERROR;
  }
}
