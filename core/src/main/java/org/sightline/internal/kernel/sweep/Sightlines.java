package org.sightline.internal.kernel.sweep;

/**
 * Follows single sightlines from a target back toward the eye, across the grid lines of one {@link
 * Frame}. The height needed to clear a grid line is the height at which a ray from the eye that
 * grazes the line passes over the target at x, y. Heights are in metres above the eye.
 */
interface Sightlines {
  /**
   * Returns the height above the eye that a target, x columns and y rows away, needs to be seen
   * over the grid lines that join the cells adjacent to the eye.
   *
   * @param neighbourRises the heights above the eye of the cells at (1, 0), (1, 1) and (0, 1)
   */
  double overNeighbours(int x, int y, double[] neighbourRises);

  /** Returns the height above the eye that a target needs to clear the last grid line before it. */
  double overLastLine(int x, int y);

  /**
   * Returns how many metres a target, {@code target} metres above the eye, must be raised to be
   * visible over all of the frame's grid lines, or a negative value if it already clears them. The
   * search stops as soon as the result exceeds {@link WangSteps#TOLERANCE}.
   */
  double shortfall(int x, int y, double target);
}
