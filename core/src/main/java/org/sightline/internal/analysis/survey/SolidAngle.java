package org.sightline.internal.analysis.survey;

/** How large a disc that lies on the ground looks. */
final class SolidAngle {
  static final double STERADIANS_PER_SQUARE_MINUTE = Math.pow(Math.toRadians(1.0 / 60), 2);

  /**
   * The square of a distance, in the disc's radii, at which the disc fills less than a hemisphere.
   */
  static final double FAR_SQUARE = 4;

  private static final double HEMISPHERE = 2 * Math.PI;

  private SolidAngle() {}

  /**
   * Returns the disc's solid angle in steradians, which is at most a hemisphere.
   *
   * @param distanceSquare the squared distance from the eye to the disc's centre
   * @param radiusSquare the disc's squared radius, in the same unit
   * @param sine of the angle between the sightline and the disc's plane
   */
  static double of(double distanceSquare, double radiusSquare, double sine) {
    if (distanceSquare <= radiusSquare * (1 - sine * sine)) {
      return HEMISPHERE;
    }
    double angle = fromAfar(distanceSquare, radiusSquare, sine);
    return angle < HEMISPHERE ? angle : HEMISPHERE;
  }

  /** Like {@link #of}, without its limits. They do not apply from {@link #FAR_SQUARE} on. */
  static double fromAfar(double distanceSquare, double radiusSquare, double sine) {
    double clear = distanceSquare - radiusSquare * (1 - sine * sine);
    return Math.PI
        * radiusSquare
        * distanceSquare
        * Math.abs(sine)
        / (clear * (distanceSquare + radiusSquare));
  }
}
