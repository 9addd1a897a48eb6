package org.sightline.internal.base.grid;

/** Azimuths clockwise from {@code from} to {@code to}, inclusive, in degrees from grid north. */
public record Sector(double from, double to) {
  public static final Sector ALL = new Sector(0, 360);

  /** Returns the sector's width in degrees, which is 360 for a full circle. */
  public double span() {
    return Math.abs(to - from) >= 360 ? 360 : clockwise(to);
  }

  public boolean isAllRound() {
    return span() == 360;
  }

  public boolean contains(double azimuth) {
    return clockwise(azimuth) <= span();
  }

  private double clockwise(double azimuth) {
    return ((azimuth - from) % 360 + 360) % 360;
  }

  /** Returns the unit vector at an azimuth in degrees. It is exact along the axes. */
  public static Offsets.Vector toward(double azimuth) {
    return new Offsets.Vector(
        azimuth % 180 == 0 ? 0 : StrictMath.sin(Math.toRadians(azimuth)),
        (azimuth + 90) % 180 == 0 ? 0 : StrictMath.cos(Math.toRadians(azimuth)));
  }
}
