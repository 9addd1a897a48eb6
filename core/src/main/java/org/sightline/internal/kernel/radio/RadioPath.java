package org.sightline.internal.kernel.radio;

import org.sightline.internal.kernel.trace.Profile;

/**
 * Two antennas and the terrain between them. Lengths and elevations are in metres.
 *
 * @param profile the terrain profile, with its voids removed
 * @param length the horizontal distance between the antennas
 * @param curvature the factor that converts a squared distance to the drop due to the earth's
 *     curvature
 */
public record RadioPath(
    Profile profile, double length, Antenna first, Antenna second, double curvature) {
  /** One end of a path. {@code ground} is the bare-earth elevation there, or NaN if unknown. */
  public record Antenna(double elevation, double ground) {}

  /** Returns the fraction of the path's length where the ground is at or below {@code seaLevel}. */
  public double shareOverSea(double seaLevel) {
    // Elevations are stored as floats, so round the sea level in the same way, and allow 1 mm.
    double shore = (float) seaLevel + 1e-3;
    double share = 0;
    double before = 0;
    boolean seaBefore = first.ground <= shore;
    for (int i = 0; i <= profile.size(); i++) {
      double along = i < profile.size() ? profile.along(i) : 1;
      boolean sea = (i < profile.size() ? profile.ground(i) : second.ground) <= shore;
      share += (along - before) * ((sea ? 0.5 : 0) + (seaBefore ? 0.5 : 0));
      before = along;
      seaBefore = sea;
    }
    return share;
  }

  /**
   * Returns the antennas' heights above the smooth-earth surface, which is a straight line fitted
   * to the bare ground, and lowered if the ground blocks the path. They are NaN if the ground
   * elevation at either end is unknown.
   */
  Heights overSmoothEarth() {
    double sum = 0;
    double moment = 0;
    double before = 0;
    double groundBefore = first.ground;
    double overFirst = 0;
    double overSecond = 0;
    double highest = 0;
    double rise = second.elevation - first.elevation;
    for (int i = 0; i < profile.size(); i++) {
      double along = profile.along(i);
      double ground = profile.ground(i);
      // The ground can be void even where the surface is not, if a screen such as a wall is placed
      // over a void.
      if (Double.isNaN(ground)) {
        continue;
      }
      sum += (along - before) * (ground + groundBefore);
      moment += moment(before, groundBefore, along, ground);
      double excess = ground - first.elevation - rise * along;
      if (excess > highest) {
        highest = excess;
      }
      if (excess > overFirst * along) {
        overFirst = excess / along;
      }
      if (excess > overSecond * (1 - along)) {
        overSecond = excess / (1 - along);
      }
      before = along;
      groundBefore = ground;
    }
    sum += (1 - before) * (second.ground + groundBefore);
    moment += moment(before, groundBefore, 1, second.ground);
    double lowering = highest > 0 ? highest / (overFirst + overSecond) : 0;
    return new Heights(
        heightOver(2 * sum - moment - lowering * overFirst, first),
        heightOver(moment - sum - lowering * overSecond, second));
  }

  /**
   * Returns six times the integral of position times ground elevation between two profile points,
   * for the least-squares fit.
   */
  private static double moment(double from, double fromGround, double to, double toGround) {
    return (to - from) * (toGround * (2 * to + from) + fromGround * (to + 2 * from));
  }

  /** Returns an antenna's height above the lower of {@code fitted} and its ground, at least 0. */
  private static double heightOver(double fitted, Antenna antenna) {
    return Math.max(0, antenna.elevation - Math.min(fitted, antenna.ground));
  }

  /** A height in metres for the first antenna, and one for the second. */
  public record Heights(double first, double second) {}
}
