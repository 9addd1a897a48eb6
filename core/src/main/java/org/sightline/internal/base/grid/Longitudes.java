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
 * Moves longitudes by whole turns into the range that a grid in degrees uses, so that -170 can meet
 * a grid that calls it 190.
 */
public final class Longitudes {
  private Longitudes() {}

  /**
   * Returns the multiple of {@code turn} to add to a longitude to bring it nearest to {@code
   * middle}.
   *
   * @param turn 360 degrees in the longitudes' unit, or 0 for a projected CRS, which gives 0
   */
  public static double turnsToward(double middle, double longitude, double turn) {
    return turn > 0 ? turn * Math.rint((middle - longitude) / turn) : 0;
  }

  /**
   * Returns the eastward shifts, each a whole number of turns in the CRS's unit, that bring a box
   * onto the grid. The last is always the one that brings it nearest, even if it then misses. On a
   * projected grid the only shift is 0.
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
   * Moves each part of a geometry by whole turns onto the grid. It may change the geometry given.
   *
   * @param planar whether its polygons are drawn on the plane of longitudes and latitudes, where an
   *     edge may be more than half a turn long. Any other edge goes the shorter way round.
   * @return the moved geometry, with a further copy of any polygon that meets the grid at both ends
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
          joinUp(part, grid.fullTurn());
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

  private static void joinUp(Geometry part, double turn) {
    Coordinate[] vertices = part.getCoordinates();
    for (int i = 1; i < vertices.length; i++) {
      double jump = turnsToward(vertices[i - 1].x, vertices[i].x, turn);
      vertices[i].x += Double.isNaN(jump) ? 0 : jump;
    }
    part.geometryChanged();
  }
}
