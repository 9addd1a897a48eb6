package org.sightline.internal.output.export;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;

/** Finds the extent of a grid in WGS 84 longitudes and latitudes. */
final class GlobeExtent {
  private static final int STEPS = 128;

  private GlobeExtent() {}

  /** Returns the grid's bounding box in degrees. Its longitudes may exceed 180 east or west. */
  static Envelope of(Grid grid) {
    Window cells = grid.bounds();
    double[][] points = new double[(STEPS + 1) * (STEPS + 1)][];
    for (int i = 0; i < points.length; i++) {
      int row = i / (STEPS + 1);
      double x = grid.x((double) cells.width() * (i % (STEPS + 1)) / STEPS);
      double y = grid.y((double) cells.height() * row / STEPS);
      points[i] = new double[] {x, y};
    }
    Reprojection.between(crsOf(grid), Crs.wgs84()).apply(points);
    double middle = Math.IEEEremainder(points[points.length / 2][0], 360);
    Envelope box = new Envelope();
    for (double[] point : points) {
      if (!Double.isNaN(point[0])) {
        box.expandToInclude(point[0] + Longitudes.turnsToward(middle, point[0], 360), point[1]);
      }
    }
    OptionalInt pole = poleIn(grid);
    return pole.isPresent()
        ? new Envelope(
            -180, 180, pole.getAsInt(), pole.getAsInt() > 0 ? box.getMinY() : box.getMaxY())
        : box;
  }

  /** Returns the latitude (90 or -90) of the pole inside a projected grid, or empty if none is. */
  static OptionalInt poleIn(Grid grid) {
    return IntStream.of(-90, 90)
        .filter(
            pole -> {
              Coordinate place = Reprojection.between(Crs.wgs84(), crsOf(grid)).apply(0, pole);
              return !grid.isInDegrees() && grid.contains(place.x, place.y);
            })
        .findFirst();
  }

  static Crs crsOf(Grid grid) {
    return Crs.of(grid.description().getCrs());
  }
}
