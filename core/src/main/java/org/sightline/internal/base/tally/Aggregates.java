package org.sightline.internal.base.tally;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.sightline.internal.wire.EncodedAggregates;

/**
 * Statistics collected across tasks and tiles for the summary and the report: named counters, each
 * observer's visible area, the top-ranked cells, and elevation samples. The result is the same in
 * any order of merging.
 */
public final class Aggregates {
  /** The name prefix of counters that measure the work done by a run, rather than its result. */
  public static final String EFFORT = "effort.";

  private static final int MAX_PEAKS = 2000;
  private static final Comparator<EncodedAggregates.Peak> BEST_FIRST =
      Comparator.comparingDouble(EncodedAggregates.Peak::getValue)
          .reversed()
          .thenComparingInt(EncodedAggregates.Peak::getRow)
          .thenComparingInt(EncodedAggregates.Peak::getColumn);

  private final Map<String, Long> counts = new TreeMap<>();
  private final Map<Integer, Long> visibleAreas = new TreeMap<>();
  private final Map<String, TreeSet<EncodedAggregates.Peak>> peaks = new TreeMap<>();
  private final Map<Long, EncodedAggregates.Relief> relief = new TreeMap<>();

  /** Decodes and merges any number of encoded aggregates. */
  public static Aggregates of(Iterable<EncodedAggregates> all) {
    Aggregates merged = new Aggregates();
    all.forEach(merged::merge);
    return merged;
  }

  public void count(String name, long amount) {
    if (amount != 0) {
      counts.merge(name, amount, Long::sum);
    }
  }

  public long count(String name) {
    return counts.getOrDefault(name, 0L);
  }

  /** Returns the counters whose names start with {@code prefix}, keyed by the rest of the name. */
  public Map<String, Long> countsWithPrefix(String prefix) {
    Map<String, Long> found = new TreeMap<>();
    counts.forEach(
        (name, count) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), count);
          }
        });
    return found;
  }

  /**
   * Adds to the visible area of the observer at index {@code eye}. The area is in the integer unit
   * of {@code CellAreas}, which is one cell on a projected grid.
   */
  public void addVisibleArea(int eye, long area) {
    if (area != 0) {
      visibleAreas.merge(eye, area, Math::addExact);
    }
  }

  public long visibleArea(int eye) {
    return visibleAreas.getOrDefault(eye, 0L);
  }

  public void addPeak(EncodedAggregates.Peak peak) {
    TreeSet<EncodedAggregates.Peak> ranking =
        peaks.computeIfAbsent(peak.getRanking(), name -> new TreeSet<>(BEST_FIRST));
    ranking.add(peak);
    if (ranking.size() > MAX_PEAKS) {
      ranking.pollLast();
    }
  }

  /** Returns the highest-valued cells of the named ranking, in descending order of value. */
  public List<EncodedAggregates.Peak> peaks(String ranking) {
    return List.copyOf(peaks.getOrDefault(ranking, new TreeSet<>(BEST_FIRST)));
  }

  /**
   * Adds a tile's elevation samples, replacing any at the same position. Nothing is lost, because
   * every task that samples a tile gets the same elevations.
   */
  public void addRelief(EncodedAggregates.Relief patch) {
    relief.put((long) patch.getPlace().getRow() << 32 | patch.getPlace().getColumn(), patch);
  }

  public Collection<EncodedAggregates.Relief> relief() {
    return relief.values();
  }

  /**
   * Adapts aggregates from an earlier run for reuse: drops the counters of work done, and maps each
   * observer's old index to its new index with {@code newIndex}.
   */
  public void carryOver(IntUnaryOperator newIndex) {
    counts.keySet().removeIf(name -> name.startsWith(EFFORT));
    Map<Integer, Long> before = new HashMap<>(visibleAreas);
    visibleAreas.clear();
    before.forEach((eye, area) -> addVisibleArea(newIndex.applyAsInt(eye), area));
  }

  public Aggregates merge(EncodedAggregates encoded) {
    encoded.getCountsMap().forEach(this::count);
    encoded.getVisibleCellsMap().forEach(this::addVisibleArea);
    encoded.getPeaksList().forEach(this::addPeak);
    encoded.getReliefList().forEach(this::addRelief);
    return this;
  }

  public EncodedAggregates encode() {
    EncodedAggregates.Builder encoded =
        EncodedAggregates.newBuilder().addAllRelief(relief.values());
    counts.forEach(encoded::putCounts);
    visibleAreas.forEach(encoded::putVisibleCells);
    peaks.values().forEach(encoded::addAllPeaks);
    return encoded.build();
  }
}
