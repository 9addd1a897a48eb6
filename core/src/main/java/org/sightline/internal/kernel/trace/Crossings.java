package org.sightline.internal.kernel.trace;

/** Receives the points where a path crosses the grid lines between cell centres, in path order. */
public interface Crossings {
  /**
   * Receives one crossing. Its elevations are in metres, and are NaN if either end of the grid line
   * is void. After subtracting the curvature drop for the crossing's distance, they match the
   * elevations that a sweep from either end of the path would use.
   *
   * @param along the crossing's position as a fraction of the path's length, strictly between 0 and
   *     1
   * @param column the fractional grid column. Both it and {@code row} are integers at a cell
   *     centre.
   * @param surface the elevation including opaque obstacles
   */
  void add(double along, double column, double row, double ground, double surface);

  /**
   * Returns whether the crossings between the path fractions {@code from} and {@code to} may be
   * skipped, given that their surface elevations are at most {@code highest}. It is never called
   * for a section that has a void.
   */
  default boolean ignores(double from, double to, double highest) {
    return false;
  }

  /** Returns whether tracing may stop because no more crossings are needed. */
  default boolean isDone() {
    return false;
  }
}
