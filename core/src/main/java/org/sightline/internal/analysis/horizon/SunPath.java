package org.sightline.internal.analysis.horizon;

/** The path of the sun's centre during one day, without refraction. Angles are in degrees. */
record SunPath(double latitude, double declination) {
  /** The sun's declination at the June solstice, in degrees. December's is the negative of it. */
  static final double OBLIQUITY = 23.44;

  /** A position in the sky, in degrees. The azimuth is 0 to 360, clockwise from true north. */
  record Position(double azimuth, double altitude) {}

  /** Returns the sun's position at a solar time, given in hours after midnight. */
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
