package org.sightline.internal.output.export;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.gdal.VectorOutput;

/**
 * Converts polygons from a grid's CRS to valid WGS 84 polygons, split at the date line. GDAL's own
 * conversion produces invalid polygons there.
 */
final class ShapesInDegrees {
  private static final PrecisionModel OUTPUT_PRECISION =
      new PrecisionModel(Math.pow(10, VectorOutput.DECIMALS_OF_DEGREES));
  private static final double EARTH_RADIUS = 6.37e6;
  // The maximum distance, in cells, between a reprojected edge and the true cell boundary.
  private static final double MAX_DEVIATION = 0.01;
  private static final int MAX_EDGE_IN_CELLS = 32;

  private final Reprojection toDegrees;
  private final double middle;
  private final double longestEdge;

  /** Creates a converter for polygons on {@code grid}, which must not contain a pole. */
  ShapesInDegrees(Grid grid) {
    toDegrees = Reprojection.between(GlobeExtent.crsOf(grid), Crs.wgs84());
    Envelope box = GlobeExtent.of(grid);
    middle = box.centre().x;
    // A straight grid line is curved in degrees, and more strongly near a pole. Edges are therefore
    // cut into pieces that are short enough for the grid's highest latitude.
    double latitude = Math.toRadians(Math.max(-box.getMinY(), box.getMaxY()));
    double bend = StrictMath.tan(latitude) * grid.typicalCellWidth() / EARTH_RADIUS;
    double cells = grid.isInDegrees() ? MAX_EDGE_IN_CELLS : Math.sqrt(4 * MAX_DEVIATION / bend);
    longestEdge =
        Math.max(0.1, Math.min(MAX_EDGE_IN_CELLS, cells)) * grid.description().getCellWidth();
  }

  /** Returns the polygon in WGS 84, in several parts if it crosses the date line. */
  List<Polygon> of(Polygon onGrid) {
    Densifier densifier = new Densifier(onGrid);
    densifier.setValidate(false);
    densifier.setDistanceTolerance(longestEdge);
    Geometry shape = toDegrees.apply(densifier.getResultGeometry());
    for (Coordinate corner : shape.getCoordinates()) {
      corner.x += Longitudes.turnsToward(middle, corner.x, 360);
    }
    shape.geometryChanged();
    List<Polygon> parts = new ArrayList<>();
    for (int turn = -360; turn <= 360; turn += 360) {
      Envelope world = new Envelope(turn - 180, turn + 180, -90, 90);
      if (world.intersects(shape.getEnvelopeInternal())) {
        Geometry inside =
            AffineTransformation.translationInstance(-turn, 0).transform(within(world, shape));
        for (int i = 0; i < inside.getNumGeometries(); i++) {
          if (inside.getGeometryN(i) instanceof Polygon part && !part.isEmpty()) {
            parts.add(part);
          }
        }
      }
    }
    return parts;
  }

  private static Geometry within(Envelope box, Geometry shape) {
    return box.contains(shape.getEnvelopeInternal())
        ? shape
        : OverlayNG.overlay(
            shape, shape.getFactory().toGeometry(box), OverlayNG.INTERSECTION, OUTPUT_PRECISION);
  }
}
