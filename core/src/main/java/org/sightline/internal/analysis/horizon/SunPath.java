package org.sightline.internal.analysis.horizon;

/**
 * Where the centre of the sun stands in the course of a day, without refraction. Angles are
 * degrees.
 */
record SunPath(double latitude, double declination) {
  /** The sun's declination at the June solstice. At that of December it is as far south. */
  static final double OBLIQUITY = 23.44;

  /**
   * A place in the sky.
   *
   * @param azimuth clockwise from true north, from 0 to 360
   */
  record Position(double azimuth, double altitude) {}

  /** The sun's place at a solar time, in hours from midnight. */
  Position at(double hour) {
    double turn = Math.toRadians(15 * (hour - 12));
    double sine = StrictMath.sin(Math.toRadians(latitude));
    double cosine = StrictMath.cos(Math.toRadians(latitude));
    double poleward = StrictMath.sin(Math.toRadians(declination));
    double outward = StrictMath.cos(Math.toRadians(declination));
    double east = -outward * StrictMath.sin(turn);
    double north = poleward * cosine - outward * sine * StrictMath.cos(turn);
    double up = poleward * sine + outward * cosine * StrictMath.cos(turn);
    return new Position(
        (Math.toDegrees(StrictMath.atan2(east, north)) + 360) % 360,
        Math.toDegrees(StrictMath.atan2(up, StrictMath.hypot(east, north))));
  }
}
