package org.sightline.internal.spi.tasks;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.Exhibit;

/**
 * A sightline's ends and all of its crossings, from its start on, as people want to see them.
 *
 * @param start the line's elevation there, as {@code end} is at its other end
 * @param length in metres
 * @param curvature see {@link Grid#curvature}
 */
public record LineProfile(
    double start, double end, double length, double curvature, List<LineProfile.Point> points) {
  /**
   * One place under the line. Its elevations are NaN over a void.
   *
   * @param along its share of the way from the start
   * @param x in the grid's CRS, as y is
   */
  public record Point(double along, double x, double y, double ground, double surface) {}

  /** Follows the line from one cell's centre to another's, at these elevations. */
  public static LineProfile of(Cell from, double start, Cell to, double end, Tracer tracer) {
    Grid grid = tracer.grid();
    List<Point> points = new ArrayList<>();
    Crossings collector =
        (along, column, row, ground, surface) ->
            points.add(new Point(along, grid.x(column + 0.5), grid.y(row + 0.5), ground, surface));
    addEnd(from, 0, tracer, collector);
    tracer.between(from, to, collector);
    addEnd(to, 1, tracer, collector);
    return new LineProfile(start, end, grid.distance(from, to), tracer.curvature(), points);
  }

  private static void addEnd(Cell cell, double along, Tracer tracer, Crossings collector) {
    collector.add(along, cell.column(), cell.row(), tracer.groundAt(cell), tracer.surfaceAt(cell));
  }

  /** The same line from its other end. */
  public LineProfile reversed() {
    List<Point> backward = new ArrayList<>();
    points.forEach(at -> backward.add(new Point(1 - at.along, at.x, at.y, at.ground, at.surface)));
    Collections.reverse(backward);
    return new LineProfile(end, start, length, curvature, backward);
  }

  /** The elevation of the line over a point. Over a curved body, it is lowest toward the middle. */
  public double sightline(Point point) {
    double rest = 1 - point.along;
    return start * rest + end * point.along - curvature * length * length * point.along * rest;
  }

  /** The height of the line over a point's surface. */
  public double clearance(Point point) {
    return sightline(point) - point.surface;
  }

  /** What profile.js draws, with at most so many points between the ends. */
  public JsonObject toChart(TerrainReader terrain, int mostPoints) {
    List<Point> shown = thinned(mostPoints);
    Point first = shown.get(0);
    Point last = shown.get(shown.size() - 1);
    JsonObject json = new JsonObject();
    json.add("from", Exhibit.place(terrain.grid(), first.x, first.y));
    json.add("to", Exhibit.place(terrain.grid(), last.x, last.y));
    json.add("elevations", Exhibit.numbers(DoubleStream.of(start, end), 2));
    json.addProperty(
        "distance", Exhibit.packed(shown.stream().mapToDouble(at -> at.along * length), 1));
    json.addProperty("ground", Exhibit.packed(shown.stream().mapToDouble(Point::ground), 1));
    if (terrain.hasObstacles()) {
      json.addProperty("surface", Exhibit.packed(shown.stream().mapToDouble(Point::surface), 1));
    }
    return json;
  }

  /**
   * The ends, and of each of at most so many stretches between, the point that is nearest the line.
   */
  private List<Point> thinned(int stretches) {
    int inner = points.size() - 2;
    int count = Math.min(stretches, inner);
    List<Point> kept = new ArrayList<>(List.of(points.get(0)));
    for (long i = 0; i < count; i++) {
      // A void's NaN compares as the greatest, so it is kept only if the stretch has nothing else.
      kept.add(
          Collections.min(
              points.subList(1 + (int) (i * inner / count), 1 + (int) ((i + 1) * inner / count)),
              Comparator.comparingDouble(this::clearance)));
    }
    kept.add(points.get(points.size() - 1));
    return kept;
  }
}
