package org.sightline.internal.model.terrain;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.Reprojection;

/**
 * The ground size of a raster's cells at one point, and the scale error of its CRS there.
 *
 * @param longitude in degrees
 * @param latitude in degrees
 * @param across metres from one column to the next
 * @param down metres from one row to the next
 * @param error the maximum relative difference between a map length and the ground length
 */
record GroundScale(double longitude, double latitude, double across, double down, double error) {
  /** Measures cells in a geographic or projected CRS. Values are NaN outside the CRS's domain. */
  static GroundScale at(Crs crs, GeoTransform transform, Coordinate point) {
    double[][] steps = {
      {transform.xPerColumn(), transform.yPerColumn()},
      {transform.xPerRow(), transform.yPerRow()},
      {transform.xPerColumn() + transform.xPerRow(), transform.yPerColumn() + transform.yPerRow()}
    };
    double[][] points = new double[steps.length + 1][];
    for (int i = 0; i < steps.length; i++) {
      points[i] = new double[] {point.x + steps[i][0], point.y + steps[i][1]};
    }
    points[steps.length] = new double[] {point.x, point.y};
    Crs geographic = crs.isGeographic() ? crs : crs.geographic();
    Reprojection.between(crs, geographic).apply(points);
    double[] origin = points[steps.length];
    double[] metres = new double[steps.length];
    double error = 0;
    for (int i = 0; i < steps.length; i++) {
      metres[i] = distance(geocentric(origin, geographic), geocentric(points[i], geographic));
      double onMap = Math.hypot(steps[i][0], steps[i][1]) * crs.metresPerUnit();
      error = Math.max(error, Math.abs(onMap / metres[i] - 1));
    }
    double degrees = geographic.degreesPerUnit();
    return new GroundScale(origin[0] * degrees, origin[1] * degrees, metres[0], metres[1], error);
  }

  /**
   * Returns the side, in metres, of a square cell with about the same area. It is at least half the
   * cell height, so that cells do not become tiny near the poles.
   */
  double cellSize() {
    return Numbers.significant(Math.max(Math.sqrt(across * down), down / 2), 3);
  }

  private static double[] geocentric(double[] point, Crs geographic) {
    double longitude = Math.toRadians(point[0] * geographic.degreesPerUnit());
    double latitude = Math.toRadians(point[1] * geographic.degreesPerUnit());
    double roundness = Math.pow(geographic.semiMinorAxis() / geographic.semiMajorAxis(), 2);
    double sine = Math.sin(latitude);
    double normal = geographic.semiMajorAxis() / Math.sqrt(1 - (1 - roundness) * sine * sine);
    double fromAxis = normal * Math.cos(latitude);
    return new double[] {
      fromAxis * Math.cos(longitude), fromAxis * Math.sin(longitude), normal * roundness * sine
    };
  }

  private static double distance(double[] one, double[] other) {
    return Math.hypot(Math.hypot(one[0] - other[0], one[1] - other[1]), one[2] - other[2]);
  }
}
