package org.sightline.internal.kernel.radio;

import org.sightline.internal.kernel.trace.Profile;

/**
 * Measures how far a terrain profile intrudes into the first Fresnel zone between two antennas.
 *
 * @param ratio the minimum of the clearance divided by the Fresnel radius, or infinity if the
 *     profile is empty
 * @param heightNeeded how far both antennas must be raised, in metres, to achieve the required
 *     ratio
 * @param knifeEdge the diffraction parameter of the single knife edge with which Bullington's
 *     construction replaces the profile
 */
record Obstacles(double ratio, double heightNeeded, double knifeEdge) {
  /**
   * Measures the obstacles on a path.
   *
   * @param wavelength the wavelength in metres
   * @param requiredRatio the required clearance, as a fraction of the first Fresnel zone's radius
   */
  static Obstacles of(RadioPath path, double wavelength, double requiredRatio) {
    return measure(
        path, 1, path.first().elevation(), path.second().elevation(), wavelength, requiredRatio);
  }

  /** Measures the path over a smooth sphere, with the antennas at {@code heights} above it. */
  static Obstacles ofSmoothEarth(RadioPath path, RadioPath.Heights heights, double wavelength) {
    return measure(path, 0, heights.first(), heights.second(), wavelength, 0);
  }

  /**
   * Measures a path between antennas at the elevations {@code first} and {@code second}.
   *
   * @param relief 1 to use the profile's elevations, or 0 to treat them all as zero
   */
  private static Obstacles measure(
      RadioPath path,
      double relief,
      double first,
      double second,
      double wavelength,
      double requiredRatio) {
    Profile profile = path.profile();
    double bulge = path.curvature() * path.length() * path.length();
    double zone = wavelength * path.length();
    double maxRequiredClearance = requiredRatio * Math.sqrt(zone) / 2;
    // The maximum of (height above the direct ray / Fresnel radius), kept squared, with its sign,
    // to avoid a square root at each point.
    double deepestSquare = Double.NEGATIVE_INFINITY;
    double needed = 0;
    // The steepest ray from each antenna that grazes the profile, expressed as the height at which
    // it passes above the other antenna.
    double overSecond = 0;
    double overFirst = 0;
    for (int i = 0; i < profile.size(); i++) {
      double along = profile.along(i);
      double rest = 1 - along;
      double excess =
          relief * profile.surface(i) + bulge * along * rest - (first * rest + second * along);
      double radiusSquare = zone * along * rest;
      if (excess * Math.abs(excess) > deepestSquare * radiusSquare) {
        deepestSquare = excess * Math.abs(excess) / radiusSquare;
      }
      if (excess + maxRequiredClearance > needed) {
        double lacking = excess + requiredRatio * Math.sqrt(radiusSquare);
        needed = lacking > needed ? lacking : needed;
      }
      if (excess > overSecond * along) {
        overSecond = excess / along;
      }
      if (excess > overFirst * rest) {
        overFirst = excess / rest;
      }
    }
    double deepest = Math.copySign(Math.sqrt(Math.abs(deepestSquare)), deepestSquare);
    // On an obstructed path, the knife edge is where the two antennas' grazing rays meet. ITU-R
    // P.1812's formula for its diffraction parameter then simplifies to sqrt(2 * overSecond *
    // overFirst / zone).
    double knifeEdge =
        deepest > 0 ? Math.sqrt(2 * overSecond * overFirst / zone) : Math.sqrt(2) * deepest;
    return new Obstacles(-deepest, needed, knifeEdge);
  }

  /** Returns the Bullington diffraction loss, in dB, for a path of {@code length} metres. */
  double loss(double length) {
    if (knifeEdge <= -0.78) {
      return 0;
    }
    double shifted = knifeEdge - 0.1;
    double edge = 6.9 + 20 * StrictMath.log10(Math.sqrt(shifted * shifted + 1) + shifted);
    return edge + (1 - StrictMath.exp(-edge / 6)) * (10 + 0.02 * length / 1000);
  }
}
