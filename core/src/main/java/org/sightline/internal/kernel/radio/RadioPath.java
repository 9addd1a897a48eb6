package org.sightline.internal.kernel.radio;

import org.sightline.internal.kernel.trace.Profile;

/**
 * Two antennas, and what lies between them. Lengths and elevations are metres.
 *
 * @param profile without voids
 * @param length horizontal
 * @param curvature by how much the ground falls away for each square metre of squared distance
 */
public record RadioPath(
    Profile profile, double length, Antenna first, Antenna second, double curvature) {
  /**
   * One end of a path.
   *
   * @param ground the bare elevation under it, or NaN if that is not known
   */
  public record Antenna(double elevation, double ground) {}

  /** The share of the path's length over which the ground is not above this sea level. */
  public double shareOverSea(double seaLevel) {
    // The sea's cells hold its level as a float.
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
   * The heights of the two antennas over a straight line that is fitted to the bare ground, and
   * lowered if the ground blocks the path. They are NaN if the ground at either end is not known.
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
      // A screen may stand on a void.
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

  /** Six times the first moment of the ground between two points. */
  private static double moment(double from, double fromGround, double to, double toGround) {
    return (to - from) * (toGround * (2 * to + from) + fromGround * (to + 2 * from));
  }

  /** An antenna whose absolute elevation is underground counts as standing on the ground. */
  private static double heightOver(double fitted, Antenna antenna) {
    return Math.max(0, antenna.elevation - Math.min(fitted, antenna.ground));
  }

  /** Metres above the ground, at the first end and at the second. */
  record Heights(double first, double second) {}
}
