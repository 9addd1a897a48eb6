package org.sightline.internal.io.gdal;

import org.locationtech.jts.geom.Coordinate;

/**
 * The directions of true east and true north at one point of a projected map, as vectors in map
 * coordinates that represent equal distances on the ground.
 *
 * <p>The vectors are NaN at a pole, and outside the domain of the map's CRS.
 */
public record Compass(Coordinate east, Coordinate north) {
  // The finite-difference step used to measure directions, which is about 6 m on the Earth.
  private static final double STEP_RADIANS = 1e-6;

  /**
   * Returns the directions of true east and north at a point of a map.
   *
   * @param geographic the CRS of longitudes and latitudes on the map's datum
   * @param point in the projected CRS
   */
  public static Compass at(Crs projected, Crs geographic, Coordinate point) {
    Coordinate place = Reprojection.between(projected, geographic).apply(point.x, point.y);
    double radiansPerUnit = Math.toRadians(geographic.degreesPerUnit());
    double latitude = place.y * radiansPerUnit;
    double axisRatioSquared = Math.pow(geographic.semiMinorAxis() / geographic.semiMajorAxis(), 2);
    double along = STEP_RADIANS / radiansPerUnit;
    double across =
        along
            * axisRatioSquared
            / ((1 - (1 - axisRatioSquared) * Math.pow(Math.sin(latitude), 2)) * Math.cos(latitude));
    if (!(Math.abs(latitude) + STEP_RADIANS < Math.PI / 2)) {
      Coordinate unknown = new Coordinate(Double.NaN, Double.NaN);
      return new Compass(unknown, unknown);
    }
    double[][] ends = {
      {place.x - across, place.y},
      {place.x + across, place.y},
      {place.x, place.y - along},
      {place.x, place.y + along}
    };
    Reprojection.between(geographic, projected).apply(ends);
    return new Compass(
        new Coordinate(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]),
        new Coordinate(ends[3][0] - ends[2][0], ends[3][1] - ends[2][1]));
  }

  public boolean isKnown() {
    return !Double.isNaN(east.x + north.x);
  }

  /**
   * Returns whether the map is a mirror image of the ground: with its x axis drawn to the right and
   * its y axis upward, east is anticlockwise from north.
   */
  public boolean isMirrored() {
    return east.x * north.y < east.y * north.x;
  }

  /**
   * Converts a true azimuth to a grid azimuth, in degrees from 0 to 360, measured from the map's y
   * axis toward its x axis. The result is rounded to 6 decimals, so that integer azimuths remain
   * integers on the central meridian.
   */
  public double onMap(double azimuth) {
    double sine = Math.sin(Math.toRadians(azimuth));
    double cosine = Math.cos(Math.toRadians(azimuth));
    double radians = Math.atan2(sine * east.x + cosine * north.x, sine * east.y + cosine * north.y);
    double degrees = Math.rint(Math.toDegrees(radians) * 1e6) / 1e6;
    return degrees < 0 ? degrees + 360 : degrees;
  }

  /** Returns the true azimuth of the map vector (x, y), in degrees from 0 to 360. */
  public double azimuthOf(double x, double y) {
    double sign = isMirrored() ? -1 : 1;
    double degrees =
        Math.toDegrees(
            StrictMath.atan2(sign * (x * north.y - y * north.x), sign * (y * east.x - x * east.y)));
    return degrees < 0 ? degrees + 360 : degrees;
  }
}
