package org.sightline.internal.kernel.trace;

/** Interpolates elevations along the grid lines that join neighbouring cell centres. */
final class Lines {
  // A crossing within this fraction of a cell of a cell centre is snapped to it. That corrects
  // only rounding, because any real miss by a path between two centres is far larger.
  private static final double SNAP = 1e-8;

  private Lines() {}

  /** Rounds a fraction of a grid line to 0 or 1 if it is within rounding error of that end. */
  static double snapped(double share) {
    return share < SNAP ? 0 : share > 1 - SNAP ? 1 : share;
  }

  /**
   * Returns the elevation at the fraction {@code share} of the way from cell {@code first} to cell
   * {@code second}. At exactly 0 or 1, a void at the opposite end is ignored.
   */
  static double between(float[] heights, int first, int second, double share) {
    if (share == 0 || share == 1) {
      return heights[share == 0 ? first : second];
    }
    return interpolated(heights, first, second, share);
  }

  /**
   * Interpolates like {@link #between}, but without handling the ends specially. Either {@code
   * share} must be strictly between 0 and 1, or {@code first} must equal {@code second}.
   */
  static double interpolated(float[] heights, int first, int second, double share) {
    double one = heights[first];
    return one + (heights[second] - one) * share;
  }
}
