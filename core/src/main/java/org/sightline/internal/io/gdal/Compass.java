package org.sightline.internal.io.gdal;

import org.locationtech.jts.geom.Coordinate;

/**
 * The steps on a map that go equally far to the true east and to the true north from one place.
 *
 * <p>They are NaN on a pole, and outside the domain of the map's CRS.
 */
public record Compass(Coordinate east, Coordinate north) {
  // About 6 m on the Earth.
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
    double roundness = Math.pow(geographic.semiMinorAxis() / geographic.semiMajorAxis(), 2);
    double along = STEP_RADIANS / radiansPerUnit;
    double across =
        along
            * roundness
            / ((1 - (1 - roundness) * Math.pow(Math.sin(latitude), 2)) * Math.cos(latitude));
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

  /** Whether east is anticlockwise from north, where x grows to the right and y upward. */
  public boolean isMirrored() {
    return east.x * north.y < east.y * north.x;
  }

  /**
   * Converts a true azimuth to one on the map: degrees from 0 to 360, turning from the y axis
   * toward the x axis. It is rounded to a millionth, so that whole azimuths stay whole on the
   * central meridian.
   */
  public double onMap(double azimuth) {
    double sine = Math.sin(Math.toRadians(azimuth));
    double cosine = Math.cos(Math.toRadians(azimuth));
    double radians = Math.atan2(sine * east.x + cosine * north.x, sine * east.y + cosine * north.y);
    double degrees = Math.rint(Math.toDegrees(radians) * 1e6) / 1e6;
    return degrees < 0 ? degrees + 360 : degrees;
  }

  /** The true azimuth of a step on the map, in degrees from 0 to 360. */
  public double azimuthOf(double x, double y) {
    double sign = isMirrored() ? -1 : 1;
    double degrees =
        Math.toDegrees(
            StrictMath.atan2(sign * (x * north.y - y * north.x), sign * (y * east.x - x * east.y)));
    return degrees < 0 ? degrees + 360 : degrees;
  }
}
