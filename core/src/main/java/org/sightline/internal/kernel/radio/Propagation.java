package org.sightline.internal.kernel.radio;

/**
 * What a path does to a wave. Losses are in dB, and NaN stands for a value that the path does not
 * have.
 *
 * @param fresnelRatio the least clearance over the radius of the first Fresnel zone
 * @param fresnelHeightNeeded the metres that both antennas must gain for the ratio wanted
 * @param diffractionLoss by the delta-Bullington model. It needs the ground at both ends.
 */
public record Propagation(
    double fresnelRatio,
    double fresnelHeightNeeded,
    double freeSpaceLoss,
    double bullingtonLoss,
    double diffractionLoss) {
  // In kilometres. The formulas have a limit for flat ground, but cannot take an infinite radius.
  private static final double FLAT_RADIUS = 1e9;

  /** Measures a path of which a share, from 0 to 1, is over the sea. */
  public static Propagation of(RadioPath path, Wave wave, double wantedRatio, double seaShare) {
    double length = path.length();
    double rise = path.second().elevation() - path.first().elevation();
    double kilometres = Math.sqrt(length * length + rise * rise) / 1000;
    double freeSpace =
        kilometres > 0 ? 92.4 + 20 * StrictMath.log10(wave.gigahertz() * kilometres) : Double.NaN;
    Obstacles obstacles = Obstacles.of(path, wave.length(), wantedRatio);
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

  /** What a smooth sphere loses beyond what Bullington's construction gives for it. */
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
