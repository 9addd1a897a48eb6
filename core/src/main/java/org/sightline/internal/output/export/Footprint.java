package org.sightline.internal.output.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;

/**
 * The outline of a grid in WGS 84, as RFC 7946 requires it: counterclockwise, and cut at the date
 * line. An outline around a pole spans all longitudes, and is closed along the pole's latitude.
 */
final class Footprint {
  private static final GeometryFactory SHAPES = new GeometryFactory();
  private static final PrecisionModel PRECISION = new PrecisionModel(1e9);
  // The maximum distance, in cells, between the middle of an edge and the grid's true boundary.
  private static final double MAX_DEVIATION = 0.1;
  // Each side is halved at least three times, so that no edge spans half of the globe.
  private static final int MIN_HALVINGS = 3;
  private static final int MAX_HALVINGS = 20;

  private final Grid grid;
  private final Reprojection toDegrees;
  private final double toleranceInDegrees;
  // The outline's longitudes are continuous, and so may pass 180 degrees east or west.
  private final List<Coordinate> outline = new ArrayList<>();

  private Footprint(Grid grid) {
    this.grid = grid;
    toDegrees = Reprojection.between(GlobeExtent.crsOf(grid), Crs.wgs84());
    toleranceInDegrees = MAX_DEVIATION * grid.typicalCellHeight() / Crs.ROUGH_METRES_PER_DEGREE;
  }

  /** Returns the parts of the footprint of a grid whose CRS is on the Earth. */
  static List<Polygon> of(Grid grid) {
    return cutAtTheDateLine(new Footprint(grid).trace());
  }

  static GlobeBox boxOf(List<Polygon> parts) {
    return GlobeBox.around(
        parts.stream()
            .map(Polygon::getEnvelopeInternal)
            .map(box -> new GlobeBox(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()))
            .toList());
  }

  private Geometry trace() {
    Envelope cells = new Envelope(0, grid.bounds().width(), 0, grid.bounds().height());
    Coordinate[] corners = SHAPES.toGeometry(cells).getCoordinates();
    outline.add(inDegrees(corners[0], 0));
    for (int i = 1; i < corners.length; i++) {
      follow(corners[i - 1], corners[i], 0);
    }
    if (!outline.stream().allMatch(Coordinate::isValid)) {
      // Part of the boundary is off the globe, as the corners of some world maps are.
      return world();
    }
    outline.forEach(PRECISION::makePrecise);
    Coordinate first = outline.get(0);
    Coordinate last = outline.get(outline.size() - 1);
    if (Math.abs(last.x - first.x) > 180) {
      double pole = GlobeExtent.poleIn(grid).orElse(first.y > 0 ? 90 : -90);
      outline.addAll(List.of(new Coordinate(last.x, pole), new Coordinate(first.x, pole)));
    }
    outline.add(first);
    return GeometryFixer.fix(SHAPES.createPolygon(outline.toArray(Coordinate[]::new)));
  }

  /** Extends the outline along a straight line between two positions in columns and rows. */
  private void follow(Coordinate from, Coordinate to, int halvings) {
    Coordinate half = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
    Coordinate start = outline.get(outline.size() - 1);
    Coordinate middle = inDegrees(half, start.x);
    Coordinate end = inDegrees(to, middle.x);
    double east = (middle.x - (start.x + end.x) / 2) * StrictMath.cos(Math.toRadians(middle.y));
    double north = middle.y - (start.y + end.y) / 2;
    boolean bent = StrictMath.hypot(east, north) > toleranceInDegrees;
    if (halvings < MIN_HALVINGS || (bent && halvings < MAX_HALVINGS)) {
      follow(from, half, halvings + 1);
      follow(half, to, halvings + 1);
    } else {
      outline.add(end);
    }
  }

  private Coordinate inDegrees(Coordinate cell, double nearLongitude) {
    Coordinate place = toDegrees.apply(grid.x(cell.x), grid.y(cell.y));
    return new Coordinate(place.x + Longitudes.turnsToward(nearLongitude, place.x, 360), place.y);
  }

  private static Geometry world() {
    return SHAPES.toGeometry(new Envelope(-180, 180, -90, 90));
  }

  private static List<Polygon> cutAtTheDateLine(Geometry shape) {
    List<Geometry> pieces = new ArrayList<>();
    for (int turn = -720; turn <= 720; turn += 360) {
      Geometry shifted = AffineTransformation.translationInstance(turn, 0).transform(shape);
      pieces.addAll(
          polygonsOf(OverlayNG.overlay(shifted, world(), OverlayNG.INTERSECTION, PRECISION)));
    }
    // The pieces around a pole meet where the outline began, so they are joined again. Vertices in
    // the middle of straight edges are then dropped.
    Geometry joined = UnaryUnionNG.union(pieces, SHAPES, PRECISION);
    return polygonsOf(TopologyPreservingSimplifier.simplify(joined, 1e-9).norm().reverse());
  }

  private static List<Polygon> polygonsOf(Geometry shape) {
    return IntStream.range(0, shape.getNumGeometries())
        .mapToObj(shape::getGeometryN)
        .filter(part -> part instanceof Polygon && !part.isEmpty())
        .map(Polygon.class::cast)
        .toList();
  }
}
