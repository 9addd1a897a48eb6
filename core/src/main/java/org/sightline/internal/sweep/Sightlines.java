package org.sightline.internal.sweep;

/**
 * Follows single sightlines back across the lines of one frame. Heights are relative to the eye,
 * and are those that a line from the eye over a grid line has at the target.
 */
interface Sightlines {
  /**
   * Over the lines between the eye's neighbours.
   *
   * @param ring the rises of the neighbours at 1,0 and 1,1 and 0,1
   */
  double overRing(int x, int y, double[] ring);

  /** Over the last grid line before a target. */
  double overLastLine(int x, int y);

  /**
   * How far a target falls short of the highest line of the frame that its sightline crosses. It
   * returns as soon as that is beyond {@linkplain WangSteps#DOUBT doubt}.
   */
  double shortfall(int x, int y, double target);
}
