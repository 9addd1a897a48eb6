package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.sightline.internal.base.grid.Graticule;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.io.gdal.Crs;

/** Measures lines on a grid: in the CRS's unit if it is projected, and otherwise in metres. */
record Ruler(Grid grid) {
  // The maximum length of a measured segment. The metres per degree are almost constant along so
  // short a segment, so points are spaced along it accurately.
  private static final double SHORT_DEGREES = 0.005;

  /** Converts metres to the unit of this ruler. */
  double of(double metres) {
    return grid.isInDegrees() ? metres : metres / grid.description().getMetresPerUnit();
  }

  /** Returns the approximate number of this ruler's units in one unit of the CRS. */
  double perCrsUnit() {
    return grid.isInDegrees()
        ? Crs.ROUGH_METRES_PER_DEGREE * grid.description().getDegreesPerUnit()
        : 1;
  }

  /** Densifies a line in degrees, so that each segment is short enough for {@link #distance}. */
  LineString densified(LineString line) {
    List<Coordinate> vertices = new ArrayList<>(List.of(line.getCoordinateN(0)));
    for (int i = 1; i < line.getNumPoints(); i++) {
      Coordinate from = line.getCoordinateN(i - 1);
      Coordinate to = line.getCoordinateN(i);
      double degrees = from.distance(to) * grid.description().getDegreesPerUnit();
      int pieces = (int) Math.ceil(degrees / SHORT_DEGREES);
      for (int piece = 1; piece < pieces; piece++) {
        vertices.add(LineSamples.between(from, to, (double) piece / pieces));
      }
      vertices.add(to);
    }
    return line.getFactory().createLineString(vertices.toArray(Coordinate[]::new));
  }

  /** Returns the length in this ruler's unit. A line in degrees must be {@link #densified}. */
  double length(LineString line) {
    if (!grid.isInDegrees()) {
      return line.getLength();
    }
    double length = 0;
    for (int i = 1; i < line.getNumPoints(); i++) {
      length += distance(line.getCoordinateN(i - 1), line.getCoordinateN(i));
    }
    return length;
  }

  /** Returns a segment's length in this ruler's unit. In degrees, the segment must be short. */
  double distance(Coordinate from, Coordinate to) {
    Optional<Graticule> graticule = grid.graticule();
    if (graticule.isEmpty()) {
      return to.distance(from);
    }
    double columns = grid.column(to.x) - grid.column(from.x);
    double rows = grid.row(to.y) - grid.row(from.y);
    return graticule.get().stepLength(columns, rows, grid.row((from.y + to.y) / 2));
  }
}
