package org.sightline.internal.kernel.radio;

/**
 * The Fresnel clearance and the losses of a radio path. Losses are in dB. A value is NaN if it is
 * undefined for the path.
 *
 * @param fresnelRatio the minimum of the clearance divided by the radius of the first Fresnel zone
 * @param fresnelHeightNeeded how far both antennas must be raised, in metres, to achieve the
 *     required ratio
 * @param diffractionLoss the loss by the delta-Bullington model, which needs the ground elevation
 *     at both ends
 */
public record Propagation(
    double fresnelRatio,
    double fresnelHeightNeeded,
    double freeSpaceLoss,
    double bullingtonLoss,
    double diffractionLoss) {
  // The earth radius, in kilometres, used when there is no curvature. The formulas converge as the
  // radius grows, but cannot take an infinite one.
  private static final double FLAT_RADIUS = 1e9;

  /**
   * Computes the Fresnel clearance and the losses of a path.
   *
   * @param requiredRatio the required clearance, as a fraction of the first Fresnel zone's radius
   * @param seaShare the fraction of the path that is over the sea, from 0 to 1
   */
  public static Propagation of(RadioPath path, Wave wave, double requiredRatio, double seaShare) {
    double length = path.length();
    double rise = path.second().elevation() - path.first().elevation();
    double kilometres = Math.sqrt(length * length + rise * rise) / 1000;
    double freeSpace =
        kilometres > 0 ? 92.4 + 20 * StrictMath.log10(wave.gigahertz() * kilometres) : Double.NaN;
    Obstacles obstacles = Obstacles.of(path, wave.length(), requiredRatio);
    double bullington = wave.hasDiffractionModel() ? obstacles.loss(length) : Double.NaN;
    double diffraction =
        !wave.hasDiffractionModel()
            ? Double.NaN
            : length == 0 ? 0 : bullington + correction(path, wave, seaShare);
    return new Propagation(
        Double.isInfinite(obstacles.ratio()) ? Double.NaN : obstacles.ratio(),
        obstacles.heightNeeded(),
        freeSpace,
        bullington,
        diffraction);
  }

  /**
   * Returns the delta-Bullington correction, in dB: the amount by which the spherical-earth
   * diffraction loss exceeds the Bullington loss of the same smooth path.
   */
  private static double correction(RadioPath path, Wave wave, double seaShare) {
    RadioPath.Heights heights = path.overSmoothEarth();
    if (Double.isNaN(heights.first() + heights.second())) {
      return Double.NaN;
    }
    double radius = Math.min(FLAT_RADIUS, 1 / (2000 * path.curvature()));
    double spherical =
        new SphericalEarth(wave, path.length() / 1000, heights, seaShare).loss(radius);
    return spherical <= 0
        ? 0
        : Math.max(
            0,
            spherical - Obstacles.ofSmoothEarth(path, heights, wave.length()).loss(path.length()));
  }
}
