package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.PolygonRuns;

/** Evenly spaced observer positions along a polygon's rings, and on a square lattice inside it. */
final class PolygonSamples {
  private final Polygon polygon;
  private final Ruler ruler;
  private final double spacing;
  private final List<LineString> rings = new ArrayList<>();

  // The lattice's spacing in the unit of the CRS.
  private final double stepEast;
  private final double stepSouth;

  /** Prepares to sample a polygon in the grid's CRS, every {@code metres} metres. */
  PolygonSamples(Polygon polygon, Ruler ruler, double metres) {
    this.polygon = polygon;
    this.ruler = ruler;
    spacing = ruler.of(metres);
    for (Object ring : LinearComponentExtracter.getLines(polygon)) {
      rings.add(ruler.densified((LineString) ring));
    }
    Grid grid = ruler.grid();
    double middle = grid.row(polygon.getEnvelopeInternal().centre().y);
    int row = (int) Math.max(0, Math.min(grid.bounds().height() - 1, middle));
    stepEast = metres / grid.cellWidth(row) * grid.description().getCellWidth();
    stepSouth = metres / grid.cellHeight(row) * grid.description().getCellHeight();
  }

  /** Estimates the number of samples, without making them. */
  double estimateCount() {
    return polygon.getArea() / (stepEast * stepSouth)
        + rings.stream().mapToDouble(ring -> 1 + ruler.length(ring) / spacing).sum();
  }

  /** Returns the samples of each ring from its first vertex, and then the lattice's, row by row. */
  List<Coordinate> points() {
    List<Coordinate> points = new ArrayList<>();
    for (LineString ring : rings) {
      points.addAll(LineSamples.ofRing(ruler.length(ring), spacing).along(ring, ruler));
    }
    // The lattice starts half a spacing inside the bounding box, clear of a rectangle's sides.
    Envelope box = polygon.getEnvelopeInternal();
    Geometry inSteps =
        AffineTransformation.translationInstance(-box.getMinX(), -box.getMaxY())
            .scale(1 / stepEast, -1 / stepSouth)
            .transform(polygon);
    for (Window run : PolygonRuns.halfOpen(inSteps, Window.EVERYWHERE)) {
      double y = box.getMaxY() - (run.row() + 0.5) * stepSouth;
      for (int column = run.column(); column < run.endColumn(); column++) {
        points.add(new Coordinate(box.getMinX() + (column + 0.5) * stepEast, y));
      }
    }
    return points;
  }
}
