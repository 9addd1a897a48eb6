package org.sightline.internal.links;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.trace.Crossings;
import org.sightline.internal.trace.Tracer;

/**
 * A link's ends and all of its crossings, from its start on, as people want to see them.
 *
 * @param length in metres
 * @param curvature see {@link Grid#curvature}
 */
record LinkProfile(Link link, double length, double curvature, List<LinkProfile.Point> points) {
  /**
   * One place under the line. Its elevations are NaN over a void.
   *
   * @param along its share of the way from the start
   * @param x in the grid's CRS, as y is
   */
  record Point(double along, double x, double y, double ground, double surface) {}

  static LinkProfile of(Link link, Scene scene, Tracer tracer) {
    Grid grid = scene.grid();
    List<Point> points = new ArrayList<>();
    Crossings collector =
        (along, column, row, ground, surface) ->
            points.add(
                new Point(
                    link.shareFromStart(along),
                    grid.x(column + 0.5),
                    grid.y(row + 0.5),
                    ground,
                    surface));
    addEnd(link.first().cell(), 0, tracer, collector);
    tracer.between(link.first().cell(), link.second().cell(), collector);
    addEnd(link.second().cell(), 1, tracer, collector);
    if (link.isFollowedBackward()) {
      Collections.reverse(points);
    }
    return new LinkProfile(link, link.length(grid), grid.curvature(scene.job().getSight()), points);
  }

  private static void addEnd(Cell cell, double along, Tracer tracer, Crossings collector) {
    collector.add(along, cell.column(), cell.row(), tracer.groundAt(cell), tracer.surfaceAt(cell));
  }

  /** The elevation of the line over a point. Over a curved body, it is lowest toward the middle. */
  double sightline(Point point) {
    double rest = 1 - point.along;
    return link.from().elevation() * rest
        + link.to().elevation() * point.along
        - curvature * length * length * point.along * rest;
  }

  /** The height of the line over a point's surface. */
  double clearance(Point point) {
    return sightline(point) - point.surface;
  }

  /**
   * The ends, and of each of at most so many stretches between, the point that is nearest the line.
   */
  List<Point> thinned(int stretches) {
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
