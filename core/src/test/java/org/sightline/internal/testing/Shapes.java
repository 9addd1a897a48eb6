package org.sightline.internal.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.sightline.internal.base.grid.Grid;

/** Shapes on a land's grid, whose vertices are given in fractional columns and rows. */
public record Shapes(Grid grid) {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Coordinate at(double column, double row) {
    return new Coordinate(grid.x(column), grid.y(row));
  }

  public Geometry point(double column, double row) {
    return GEOMETRIES.createPoint(at(column, row));
  }

  /** Takes the column and the row of each vertex in turn. */
  public Geometry line(double... vertices) {
    return GEOMETRIES.createLineString(
        IntStream.range(0, vertices.length / 2)
            .mapToObj(i -> at(vertices[2 * i], vertices[2 * i + 1]))
            .toArray(Coordinate[]::new));
  }

  public Geometry box(double left, double top, double right, double bottom) {
    return GEOMETRIES.toGeometry(new Envelope(at(left, top), at(right, bottom)));
  }

  /** An irregular polygon around a place, no wider than twice the radius. */
  public Polygon star(Random random, double column, double row, double radius) {
    int corners = 5 + random.nextInt(9);
    Coordinate[] ring = new Coordinate[corners + 1];
    for (int i = 0; i < corners; i++) {
      double reach = radius * (0.5 + random.nextDouble() / 2);
      double angle = 2 * Math.PI * i / corners;
      ring[i] = at(column + reach * Math.cos(angle), row + reach * Math.sin(angle));
    }
    ring[corners] = ring[0];
    return GEOMETRIES.createPolygon(ring);
  }

  /** Whether a shape has the centre of a cell, as JTS sees it. */
  public boolean holds(Geometry shape, int column, int row) {
    return SimplePointInAreaLocator.isContained(at(column + 0.5, row + 0.5), shape);
  }

  /** The lines of a CSV file of shapes, whose ids are z1, z2 and so on. */
  public static String[] csv(List<? extends Geometry> shapes) {
    return Stream.concat(
            Stream.of("id,wkt"),
            IntStream.range(0, shapes.size())
                .mapToObj(i -> "z" + (i + 1) + ",\"" + shapes.get(i) + "\""))
        .toArray(String[]::new);
  }
}
