package org.sightline.internal.analysis.ztv;

import org.sightline.internal.kernel.trace.Crossings;

/**
 * Finds the lowest point of a turbine that a viewer sees, from the points where the line from the
 * viewer to the turbine crosses grid lines. Crossings may arrive in any order, or twice. A "rise"
 * is the apparent height of a point on the turbine above the viewer's eye, in metres.
 */
final class LowestSeen implements Crossings {
  // A margin in metres that exceeds any rounding error, so that skipping a low stretch of terrain
  // cannot change the result.
  private static final double MARGIN = 1e-7;

  private double eye;
  private double bulge;
  private double enough;
  private double lowest;
  private double blockedAt;

  /**
   * Resets this object for a new line of sight from a viewer to a turbine. All arguments are in
   * metres.
   *
   * @param eye the elevation of the viewer's eye
   * @param bulge the distance by which curvature lowers the turbine
   * @param minRise the height above the eye below which the turbine is already known to be hidden
   * @param enough the height above the eye at which to stop: once the turbine is hidden above this
   *     height, the exact result is not needed
   */
  void begin(double eye, double bulge, double minRise, double enough) {
    this.eye = eye;
    this.bulge = bulge;
    this.enough = enough;
    lowest = minRise;
    blockedAt = Double.NaN;
  }

  @Override
  public void add(double along, double column, double row, double ground, double surface) {
    double rise = (surface - eye) / along - bulge * along;
    if (rise > lowest) {
      lowest = rise;
      blockedAt = along;
    }
  }

  /**
   * Returns whether terrain no higher than {@code highest}, between the fractions {@code from} and
   * {@code to} of the line, is too low to hide any more of the turbine. With curvature, the height
   * of level ground above the line of sight is a parabola, so the test covers those two points and
   * the parabola's peak.
   */
  @Override
  public boolean ignores(double from, double to, double highest) {
    double limit = eye - highest - MARGIN;
    double atFrom = lowest + bulge * from;
    double atTo = lowest + bulge * to;
    if (-atFrom * from > limit || -atTo * to > limit) {
      return false;
    }
    boolean peaksBetween = atFrom + bulge * from < 0 && atTo + bulge * to > 0;
    return !peaksBetween || lowest * lowest <= 4 * bulge * limit;
  }

  @Override
  public boolean isDone() {
    return lowest > enough;
  }

  double rise() {
    return lowest;
  }

  /**
   * Returns the position of the obstruction that hides the most of the turbine, as a fraction of
   * the distance from the viewer. Returns NaN if there is no obstruction.
   */
  double blockedAt() {
    return blockedAt;
  }
}
