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
import org.sightline.internal.spi.analysis.ReportSection;

/**
 * The terrain profile under a line of sight, at both ends and wherever it crosses a grid line.
 *
 * @param start the elevation of the line at its start. {@code end} is the elevation at its end.
 * @param length the horizontal length in metres
 * @param curvature see {@link Grid#curvature}
 */
public record LineProfile(
    double start, double end, double length, double curvature, List<LineProfile.Point> points) {
  /**
   * A point of the profile, with x and y in the grid's CRS. Its elevations are NaN over nodata.
   *
   * @param along the distance from the start, as a fraction of the line's length
   */
  public record Point(double along, double x, double y, double ground, double surface) {}

  /** Traces the line between two cell centres, from elevation {@code start} to {@code end}. */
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

  public LineProfile reversed() {
    List<Point> backward = new ArrayList<>();
    points.forEach(at -> backward.add(new Point(1 - at.along, at.x, at.y, at.ground, at.surface)));
    Collections.reverse(backward);
    return new LineProfile(end, start, length, curvature, backward);
  }

  /** Returns the line's elevation at a point. Curvature lowers it most in the middle. */
  public double sightline(Point point) {
    double rest = 1 - point.along;
    return start * rest + end * point.along - curvature * length * length * point.along * rest;
  }

  /** Returns the height of the line of sight above the surface at a point, in metres. */
  public double clearance(Point point) {
    return sightline(point) - point.surface;
  }

  /** Returns the chart data for profile.js, with at most {@code maxPoints} between the ends. */
  public JsonObject toChart(TerrainReader terrain, int maxPoints) {
    List<Point> shown = thinned(maxPoints);
    Point first = shown.get(0);
    Point last = shown.get(shown.size() - 1);
    JsonObject json = new JsonObject();
    json.add("from", ReportSection.place(terrain.grid(), first.x, first.y));
    json.add("to", ReportSection.place(terrain.grid(), last.x, last.y));
    json.add("elevations", ReportSection.numbers(DoubleStream.of(start, end), 2));
    json.addProperty(
        "distance", ReportSection.packed(shown.stream().mapToDouble(at -> at.along * length), 1));
    json.addProperty("ground", ReportSection.packed(shown.stream().mapToDouble(Point::ground), 1));
    if (terrain.hasObstacles()) {
      json.addProperty(
          "surface", ReportSection.packed(shown.stream().mapToDouble(Point::surface), 1));
    }
    return json;
  }

  /**
   * Divides the profile into at most {@code stretches} parts, and returns its two ends and, from
   * each part, the point where the line of sight has the least clearance.
   */
  private List<Point> thinned(int stretches) {
    int inner = points.size() - 2;
    int count = Math.min(stretches, inner);
    List<Point> kept = new ArrayList<>(List.of(points.get(0)));
    for (long i = 0; i < count; i++) {
      // NaN sorts last, so a nodata point is kept only if its stretch has no other point.
      kept.add(
          Collections.min(
              points.subList(1 + (int) (i * inner / count), 1 + (int) ((i + 1) * inner / count)),
              Comparator.comparingDouble(this::clearance)));
    }
    kept.add(points.get(points.size() - 1));
    return kept;
  }
}
