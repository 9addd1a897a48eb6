package org.sightline.internal.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.sightline.internal.grid.Graticule;
import org.sightline.internal.grid.Grid;

/** Measures lines in a grid's CRS: in its own unit if it is projected, and otherwise in metres. */
record Ruler(Grid grid) {
  // Along a piece of a line that is this short, the scale changes too little to misplace a sample.
  private static final double SHORT_DEGREES = 0.005;
  private static final double METRES_PER_DEGREE = 111_000;

  /** A length in metres, in the unit of this ruler. */
  double of(double metres) {
    return grid.isInDegrees() ? metres : metres / grid.description().getMetresPerUnit();
  }

  /** About how many of this ruler's units there are to one of the CRS's. */
  double perCrsUnit() {
    return grid.isInDegrees() ? METRES_PER_DEGREE * grid.description().getDegreesPerUnit() : 1;
  }

  /** A line in degrees, with as many vertices as it takes to measure it from one to the next. */
  LineString measurable(LineString line) {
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

  /** Of a line that is projected, or {@link #measurable}. */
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

  /** Between neighbouring vertices of such a line. */
  double distance(Coordinate from, Coordinate to) {
    Optional<Graticule> graticule = grid.graticule();
    if (graticule.isEmpty()) {
      return to.distance(from);
    }
    return graticule
        .get()
        .stepLength(
            grid.column(to.x) - grid.column(from.x),
            grid.row(to.y) - grid.row(from.y),
            grid.row((from.y + to.y) / 2));
  }
}
