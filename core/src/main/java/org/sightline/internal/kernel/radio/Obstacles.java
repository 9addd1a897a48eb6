package org.sightline.internal.kernel.radio;

import org.sightline.internal.kernel.trace.Profile;

/**
 * How far the points of a profile reach into the first Fresnel zone of the line between two
 * antennas.
 *
 * @param ratio the least clearance over the Fresnel radius, which is infinite without any point
 * @param heightNeeded what both antennas must gain, in metres, for the ratio to be the one wanted
 * @param knifeEdge the diffraction parameter of the one edge that Bullington's construction puts in
 *     place of all points
 */
record Obstacles(double ratio, double heightNeeded, double knifeEdge) {
  /** Measures a path's surface against a wavelength in metres, and the ratio wanted. */
  static Obstacles of(RadioPath path, double wavelength, double wanted) {
    return measure(
        path, 1, path.first().elevation(), path.second().elevation(), wavelength, wanted);
  }

  /** The same for a smooth body, with the antennas so high above it. */
  static Obstacles ofSmoothEarth(RadioPath path, RadioPath.Heights heights, double wavelength) {
    return measure(path, 0, heights.first(), heights.second(), wavelength, 0);
  }

  /** The profile's surface is multiplied by {@code relief}, which is 1 or 0. */
  private static Obstacles measure(
      RadioPath path,
      double relief,
      double first,
      double second,
      double wavelength,
      double wanted) {
    Profile profile = path.profile();
    double bulge = path.curvature() * path.length() * path.length();
    double zone = wavelength * path.length();
    double mostWanted = wanted * Math.sqrt(zone) / 2;
    // The greatest excess over the Fresnel radius, squared but with its sign, which spares a root.
    double deepestSquare = Double.NEGATIVE_INFINITY;
    double needed = 0;
    // The steepest lines from each antenna over the points, by how far they pass over the other.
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
      if (excess + mostWanted > needed) {
        double lacking = excess + wanted * Math.sqrt(radiusSquare);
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
    // Where those two lines meet, the Recommendation's formula comes to this.
    double knifeEdge =
        deepest > 0 ? Math.sqrt(2 * overSecond * overFirst / zone) : Math.sqrt(2) * deepest;
    return new Obstacles(-deepest, needed, knifeEdge);
  }

  /** Bullington's loss in dB, on a path of so many metres. */
  double loss(double length) {
    if (knifeEdge <= -0.78) {
      return 0;
    }
    double shifted = knifeEdge - 0.1;
    double edge = 6.9 + 20 * StrictMath.log10(Math.sqrt(shifted * shifted + 1) + shifted);
    return edge + (1 - StrictMath.exp(-edge / 6)) * (10 + 0.02 * length / 1000);
  }
}
