package org.sightline.internal.base.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Shifts longitudes by multiples of 360 degrees into the range of a geographic grid. For example,
 * -170 becomes 190 for a grid that runs from 0 to 360.
 */
public final class Longitudes {
  private Longitudes() {}

  /**
   * Returns the multiple of {@code turn} that shifts a longitude nearest to {@code middle}.
   *
   * @param turn 360 degrees in the longitudes' unit, or 0 for a projected CRS, which gives 0
   */
  public static double turnsToward(double middle, double longitude, double turn) {
    return turn > 0 ? turn * Math.rint((middle - longitude) / turn) : 0;
  }

  /**
   * Returns the x shifts, each a multiple of 360 degrees in the CRS's unit, that make {@code box}
   * overlap the grid. The last shift always brings the box nearest to the grid's centre, and is
   * included even if there is no overlap. On a projected grid the only shift is 0.
   */
  public static List<Double> shiftsOnto(Grid grid, Envelope box) {
    if (!grid.isInDegrees() || box.isNull() || Double.isNaN(box.getWidth())) {
      return List.of(0.0);
    }
    double turn = grid.fullTurn();
    double width = grid.bounds().width();
    double nearest = turnsToward(grid.x(width / 2), box.centre().x, turn);
    return DoubleStream.of(nearest - turn, nearest + turn, nearest)
        .filter(
            shift ->
                shift == nearest
                    || (box.getMaxX() + shift > grid.x(0) && box.getMinX() + shift < grid.x(width)))
        .boxed()
        .toList();
  }

  /**
   * Shifts each part of a geometry onto the grid by a multiple of 360 degrees of longitude. It may
   * modify {@code geometry}.
   *
   * @param planar whether polygon edges are straight lines in the longitude-latitude plane, and so
   *     may span more than 180 degrees. All other edges take the shorter way around the globe.
   * @return the shifted geometry. A polygon that overlaps both the east and the west end of the
   *     grid appears once at each end.
   */
  public static Geometry onto(Grid grid, Geometry geometry, boolean planar) {
    if (!grid.isInDegrees()) {
      return geometry;
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      Geometry part = geometry.getGeometryN(i);
      if (part instanceof GeometryCollection) {
        parts.add(onto(grid, part, planar));
      } else if (!part.isEmpty()) {
        boolean polygon = part instanceof Polygonal;
        if (!(polygon && planar)) {
          unwrap(part, grid.fullTurn());
        }
        List<Double> shifts = shiftsOnto(grid, part.getEnvelopeInternal());
        for (double shift : polygon ? shifts : shifts.subList(shifts.size() - 1, shifts.size())) {
          parts.add(
              shift == 0
                  ? part
                  : AffineTransformation.translationInstance(shift, 0).transform(part));
        }
      }
    }
    return parts.isEmpty() ? geometry : geometry.getFactory().buildGeometry(parts);
  }

  private static void unwrap(Geometry part, double turn) {
    Coordinate[] vertices = part.getCoordinates();
    for (int i = 1; i < vertices.length; i++) {
      double jump = turnsToward(vertices[i - 1].x, vertices[i].x, turn);
      vertices[i].x += Double.isNaN(jump) ? 0 : jump;
    }
    part.geometryChanged();
  }
}
