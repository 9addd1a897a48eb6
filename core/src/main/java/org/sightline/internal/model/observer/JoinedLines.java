package org.sightline.internal.model.observer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/**
 * Spaces observers evenly along a network of lines, continuing the spacing across shared endpoints
 * regardless of the lines' order and direction. It also continues into every branch.
 *
 * <p>JTS's LineMerger is unsuitable: it stops at junctions, and joins only exactly equal endpoints.
 */
final class JoinedLines {
  // Endpoints are rounded to about a centimetre before they are compared.
  private static final double STEPS_PER_UNIT = 100;

  private final double spacing;
  private final Ruler ruler;
  private final Map<Coordinate, Deque<LineString>> byEnd = new HashMap<>();
  private final IdentityHashMap<LineString, LineSamples> samples = new IdentityHashMap<>();

  /** An endpoint that the traversal has reached, and the distance from it to the next sample. */
  private record Arrival(Coordinate end, double next) {}

  private JoinedLines(double spacing, Ruler ruler) {
    this.ruler = ruler;
    this.spacing = spacing;
  }

  /** Returns a lookup of each line's samples, {@code spacing} apart in the ruler's unit. */
  static Function<LineString, LineSamples> sample(
      List<LineString> lines, double spacing, Ruler ruler) {
    JoinedLines network = new JoinedLines(spacing, ruler);
    for (LineString line : lines) {
      Stream.of(network.startOf(line), network.endOf(line))
          .forEach(end -> network.byEnd.computeIfAbsent(end, key -> new ArrayDeque<>(2)).add(line));
    }
    // Sampling starts at a dead end if there is one, and prefers a line's start to its end.
    List<Coordinate> starts = lines.stream().map(network::startOf).toList();
    List<Coordinate> deadEnds =
        Stream.concat(starts.stream(), lines.stream().map(network::endOf))
            .filter(end -> network.linesAt(end).size() == 1)
            .toList();
    Stream.concat(deadEnds.stream(), starts.stream()).forEach(network::walkFrom);
    return line -> requireNonNull(network.samples.get(line));
  }

  private void walkFrom(Coordinate start) {
    Deque<Arrival> trail = new ArrayDeque<>(List.of(new Arrival(start, spacing)));
    boolean first = true;
    while (!trail.isEmpty()) {
      Arrival at = trail.getLast();
      LineString line = linesAt(at.end).poll();
      if (line == null) {
        trail.removeLast();
      } else if (!samples.containsKey(line)) {
        double length = ruler.length(line);
        boolean forward = startOf(line).equals(at.end);
        LineSamples along = LineSamples.of(length, first ? 0 : at.next, spacing);
        samples.put(line, forward ? along : along.reversed(length));
        trail.addLast(new Arrival(forward ? endOf(line) : startOf(line), along.overshoot(length)));
        first = false;
      }
    }
  }

  private Deque<LineString> linesAt(Coordinate end) {
    return requireNonNull(byEnd.get(end));
  }

  private Coordinate startOf(LineString line) {
    return rounded(line.getCoordinateN(0));
  }

  private Coordinate endOf(LineString line) {
    return rounded(line.getCoordinateN(line.getNumPoints() - 1));
  }

  private Coordinate rounded(Coordinate place) {
    double steps = STEPS_PER_UNIT * ruler.perCrsUnit();
    return new Coordinate(
        (double) Math.round(place.x * steps), (double) Math.round(place.y * steps));
  }
}
