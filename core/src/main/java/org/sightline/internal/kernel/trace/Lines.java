package org.sightline.internal.kernel.trace;

/** Heights along the lines that join neighbouring centres. */
final class Lines {
  // A path between two centres that misses a third does so by many times this share of a cell.
  private static final double SNAP = 1e-8;

  private Lines() {}

  /** A share of a line, moved onto an end that it is within rounding of. */
  static double snapped(double share) {
    return share < SNAP ? 0 : share > 1 - SNAP ? 1 : share;
  }

  /** The height at a share of a line. At either end, a void at the other makes no difference. */
  static double between(float[] heights, int first, int second, double share) {
    if (share == 0 || share == 1) {
      return heights[share == 0 ? first : second];
    }
    return interpolated(heights, first, second, share);
  }

  /** Like {@link #between}, for a share that is strictly between the ends, unless those are one. */
  static double interpolated(float[] heights, int first, int second, double share) {
    double one = heights[first];
    return one + (heights[second] - one) * share;
  }
}
