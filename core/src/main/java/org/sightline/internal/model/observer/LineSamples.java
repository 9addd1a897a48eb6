package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/**
 * Evenly spaced observer positions along one line. Lengths are in the unit of a {@link Ruler}.
 *
 * <p>JTS's LengthIndexedLine is not used because it measures only in the plane, and walks the line
 * again for each point.
 *
 * @param first the distance of the first observer from the line's start
 * @param count the number of observers, as a double because it may overflow an int
 */
record LineSamples(double first, double spacing, double count) {
  // The tolerance, as a fraction of the spacing, that stops rounding error from dropping a sample
  // that lies exactly at the line's end.
  private static final double TOLERANCE = 1e-9;

  static LineSamples of(double length, double first, double spacing) {
    return new LineSamples(first, spacing, Math.floor((length - first) / spacing + TOLERANCE) + 1);
  }

  /** Returns the samples of a closed ring, whose end does not repeat its start. */
  static LineSamples ofRing(double length, double spacing) {
    return new LineSamples(0, spacing, Math.max(1, Math.ceil(length / spacing - TOLERANCE)));
  }

  /** Returns the distance from the end of the line to where the next sample would be. */
  double overshoot(double length) {
    return first + count * spacing - length;
  }

  /** Returns the same samples, measured from the other end of the line. */
  LineSamples reversed(double length) {
    return new LineSamples(Math.max(0, length - (first + (count - 1) * spacing)), spacing, count);
  }

  /** Interpolates x, y and Z between two points. {@code share} is a fraction from 0 to 1. */
  static Coordinate between(Coordinate from, Coordinate to, double share) {
    return new Coordinate(
        (to.x - from.x) * share + from.x,
        (to.y - from.y) * share + from.y,
        (to.getZ() - from.getZ()) * share + from.getZ());
  }

  /** Returns the samples' points on the line, with their Z coordinates. */
  List<Coordinate> along(LineString line, Ruler ruler) {
    List<Coordinate> points = new ArrayList<>();
    Coordinate[] vertices = line.getCoordinates();
    double walked = 0;
    for (int i = 1; i < vertices.length; i++) {
      Coordinate from = vertices[i - 1];
      Coordinate to = vertices[i];
      double length = ruler.distance(from, to);
      while (points.size() < count && first + points.size() * spacing < walked + length) {
        double share = (first + points.size() * spacing - walked) / length;
        points.add(between(from, to, share));
      }
      walked += length;
    }
    while (points.size() < count) {
      points.add(vertices[vertices.length - 1]);
    }
    return points;
  }
}
