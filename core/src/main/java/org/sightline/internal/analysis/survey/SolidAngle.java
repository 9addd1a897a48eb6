package org.sightline.internal.analysis.survey;

/** Computes the solid angle of a disc that lies flat on the ground, as seen from an observer. */
final class SolidAngle {
  static final double STERADIANS_PER_SQUARE_MINUTE = Math.pow(Math.toRadians(1.0 / 60), 2);

  /**
   * The value of (distance / disc radius)^2 beyond which the disc's solid angle is always less than
   * a hemisphere and needs no clamping.
   */
  static final double FAR_SQUARE = 4;

  private static final double HEMISPHERE = 2 * Math.PI;

  private SolidAngle() {}

  /**
   * Returns the disc's solid angle in steradians, which is at most a hemisphere.
   *
   * @param distanceSquare the squared distance from the eye to the disc's centre
   * @param radiusSquare the disc's squared radius, in the same unit
   * @param sine the sine of the angle between the line of sight and the disc's plane
   */
  static double of(double distanceSquare, double radiusSquare, double sine) {
    if (distanceSquare <= radiusSquare * (1 - sine * sine)) {
      return HEMISPHERE;
    }
    double angle = unclamped(distanceSquare, radiusSquare, sine);
    return angle < HEMISPHERE ? angle : HEMISPHERE;
  }

  /**
   * Returns the solid angle in steradians without clamping it to a hemisphere. This equals {@link
   * #of} if the squared distance is at least {@link #FAR_SQUARE} times the squared radius.
   */
  static double unclamped(double distanceSquare, double radiusSquare, double sine) {
    double clear = distanceSquare - radiusSquare * (1 - sine * sine);
    return Math.PI
        * radiusSquare
        * distanceSquare
        * Math.abs(sine)
        / (clear * (distanceSquare + radiusSquare));
  }
}
