package org.sightline.internal.model.terrain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector3D;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.io.gdal.Crs;

/**
 * Finds the areas that sightlines between given places cross. Places in one degree square are taken
 * together, so the work grows with the number of squares and not with the number of lines.
 */
public final class Corridors {
  private static final double STEP_RADIANS = 5_000 / GridChooser.EARTH_RADIUS;
  // Ends move to the centres of cells, which are at most this far away, in metres.
  private static final double END_MARGIN = 200;
  // The ellipsoid's flattening, by which a geodesic bends away from a great circle.
  private static final double FLATTENING = 1 / 298.0;

  private Corridors() {}

  /**
   * Returns areas, in degrees, that cover all ends, and each line from one of {@code from} to one
   * of {@code to} that is no longer than the radius of the former.
   *
   * @param snap how far an end may yet be moved, in metres
   */
  public static List<ObserverArea> between(
      Stream<ObserverArea> from, Stream<ObserverArea> to, double snap) {
    Collection<ObserverArea> starts = bySquare(from);
    Collection<ObserverArea> ends = bySquare(to);
    List<ObserverArea> areas = new ArrayList<>();
    Stream.concat(starts.stream(), ends.stream())
        .forEach(end -> areas.add(new ObserverArea(end.place(), END_MARGIN + snap)));
    for (ObserverArea start : starts) {
      GlobeReach reach =
          GlobeReach.of(start.place(), start.radius() + END_MARGIN + snap, Crs.wgs84());
      for (ObserverArea end : ends) {
        if (reach.touches(end.place())) {
          addAlong(start.place(), end.place(), END_MARGIN + snap, areas);
        }
      }
    }
    return areas;
  }

  private static Collection<ObserverArea> bySquare(Stream<ObserverArea> places) {
    Map<List<Double>, ObserverArea> merged = new LinkedHashMap<>();
    places
        .filter(NamedDem::isOnGlobe)
        .forEach(
            each ->
                merged.merge(
                    List.of(Math.floor(each.place().getMinX()), Math.floor(each.place().getMinY())),
                    each,
                    (one, other) -> {
                      Envelope both = new Envelope(one.place());
                      both.expandToInclude(other.place());
                      return new ObserverArea(both, Math.max(one.radius(), other.radius()));
                    }));
    return merged.values();
  }

  /**
   * Covers the lines between two boxes with circles along the great circle between their centres.
   */
  private static void addAlong(
      Envelope start, Envelope end, double margin, List<ObserverArea> areas) {
    Vector3D first = directionOf(start.centre());
    Vector3D last = directionOf(end.centre());
    double angle = Math.acos(Math.max(-1, Math.min(1, first.dot(last))));
    // Between distant ends, great circles that start close together spread apart.
    double spread = 1 / Math.max(0.01, Math.cos(angle / 2));
    int steps = (int) Math.ceil(angle / STEP_RADIANS) + 1;
    double bend = FLATTENING * angle * angle * GridChooser.EARTH_RADIUS;
    Coordinate previous = start.centre();
    for (int step = 1; step <= steps; step++) {
      double share = (double) step / steps;
      Coordinate next = angle == 0 ? previous : pointBetween(first, last, angle, share);
      double width = Math.max(widthAt(start, end, share), widthAt(start, end, share - 1.0 / steps));
      next = new Coordinate(next.x + Longitudes.turnsToward(previous.x, next.x, 360), next.y);
      areas.add(new ObserverArea(new Envelope(previous, next), spread * (margin + width + bend)));
      previous = new Coordinate(Math.IEEEremainder(next.x, 360), next.y);
    }
  }

  /** Returns how far a line between two boxes may be from the one between their centres. */
  private static double widthAt(Envelope start, Envelope end, double share) {
    double degrees = (1 - share) * start.getDiameter() + share * end.getDiameter();
    return Math.toRadians(degrees / 2) * GridChooser.EARTH_RADIUS * (1 + 2 * FLATTENING);
  }

  private static Vector3D directionOf(Coordinate place) {
    double longitude = Math.toRadians(place.x);
    double latitude = Math.toRadians(place.y);
    return new Vector3D(
        Math.cos(latitude) * Math.cos(longitude),
        Math.cos(latitude) * Math.sin(longitude),
        Math.sin(latitude));
  }

  private static Coordinate pointBetween(
      Vector3D first, Vector3D last, double angle, double share) {
    double ofFirst = Math.sin((1 - share) * angle);
    double ofLast = Math.sin(share * angle);
    double x = ofFirst * first.getX() + ofLast * last.getX();
    double y = ofFirst * first.getY() + ofLast * last.getY();
    double z = ofFirst * first.getZ() + ofLast * last.getZ();
    return new Coordinate(
        Math.toDegrees(Math.atan2(y, x)), Math.toDegrees(Math.atan2(z, Math.hypot(x, y))));
  }
}
