package org.sightline.internal.kernel.sweep;

/**
 * Follows single sightlines back across the grid lines of one frame. The height needed to clear a
 * line is that at which a ray from the eye, grazing the line, passes over the target at x, y.
 * Heights are metres above the eye.
 */
interface Sightlines {
  /**
   * Returns the height needed to clear the lines between the eye's neighbours.
   *
   * @param neighbourRises the heights of the neighbours at 1,0 and 1,1 and 0,1
   */
  double overNeighbours(int x, int y, double[] neighbourRises);

  /** Returns the height needed to clear the last grid line before the target. */
  double overLastLine(int x, int y);

  /**
   * Returns by how much a target at height {@code target} fails to clear the frame's lines that its
   * sightline crosses, which is negative if it clears them all. It returns as soon as that exceeds
   * {@link WangSteps#DOUBT}.
   */
  double shortfall(int x, int y, double target);
}
