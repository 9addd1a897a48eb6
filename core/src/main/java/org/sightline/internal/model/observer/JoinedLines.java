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
 * Carries the spacing of observers from one line on to those that meet its ends, whatever their
 * order and direction. Each branch goes on counting from its junction.
 *
 * <p>JTS's LineMerger does not do this, since it stops at junctions and joins only ends that are
 * exactly equal.
 */
final class JoinedLines {
  // Ends are the same if they agree to about a centimetre.
  private static final double STEPS_PER_UNIT = 100;

  private final double spacing;
  private final Ruler ruler;
  private final Map<Coordinate, Deque<LineString>> byEnd = new HashMap<>();
  private final IdentityHashMap<LineString, LineSamples> samples = new IdentityHashMap<>();

  /** A line's end that the walk has reached, and how far beyond it the next sample is due. */
  private record Arrival(Coordinate end, double next) {}

  private JoinedLines(double spacing, Ruler ruler) {
    this.ruler = ruler;
    this.spacing = spacing;
  }

  /**
   * Spaces samples over all the lines, and returns a function that gives those of each line.
   *
   * @param spacing in the ruler's unit
   */
  static Function<LineString, LineSamples> sample(
      List<LineString> lines, double spacing, Ruler ruler) {
    JoinedLines network = new JoinedLines(spacing, ruler);
    for (LineString line : lines) {
      Stream.of(network.startOf(line), network.endOf(line))
          .forEach(end -> network.byEnd.computeIfAbsent(end, key -> new ArrayDeque<>(2)).add(line));
    }
    // Counting starts at a dead end if there is one, and at a line's start rather than at its end.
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
