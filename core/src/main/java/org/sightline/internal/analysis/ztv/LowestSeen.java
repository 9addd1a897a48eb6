package org.sightline.internal.analysis.ztv;

import org.sightline.internal.kernel.trace.Crossings;

/**
 * Finds the lowest point of a turbine that a viewer sees, from the crossings of the line from the
 * viewer to it. They may come in any order, or twice. Heights are rises: how far above the viewer's
 * eye a point at the turbine appears, in metres.
 */
final class LowestSeen implements Crossings {
  // More than the rounding of any rise, so that what is left out cannot have changed it.
  private static final double MARGIN = 1e-7;

  private double eye;
  private double bulge;
  private double enough;
  private double lowest;
  private double blockedAt;

  /**
   * Begins a line.
   *
   * @param eye the viewer's elevation
   * @param bulge how far the curvature lowers the turbine
   * @param least the rise below which nothing is seen anyway
   * @param enough the rise from which the answer is of no interest
   */
  void begin(double eye, double bulge, double least, double enough) {
    this.eye = eye;
    this.bulge = bulge;
    this.enough = enough;
    lowest = least;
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

  /** How far level ground reaches above the line to the lowest point is a parabola. */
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
   * The share of the line at which the crossing lies that hides the most, or NaN if none hides
   * anything.
   */
  double blockedAt() {
    return blockedAt;
  }
}
