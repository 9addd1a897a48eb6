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
 * What tasks and tiles gather for the summary and the report: named counts, the area that each eye
 * sees, the best cells, and samples of the relief. The order of merging makes no difference.
 */
public final class Aggregates {
  /** Counts whose names begin so are about the work of this run, not about its result. */
  public static final String EFFORT = "effort.";

  private static final int PEAKS_KEPT = 2000;
  private static final Comparator<EncodedAggregates.Peak> BEST_FIRST =
      Comparator.comparingDouble(EncodedAggregates.Peak::getValue)
          .reversed()
          .thenComparingInt(EncodedAggregates.Peak::getRow)
          .thenComparingInt(EncodedAggregates.Peak::getColumn);

  private final Map<String, Long> counts = new TreeMap<>();
  private final Map<Integer, Long> visibleAreas = new TreeMap<>();
  private final Map<String, TreeSet<EncodedAggregates.Peak>> peaks = new TreeMap<>();
  private final Map<Long, EncodedAggregates.Relief> relief = new TreeMap<>();

  /** The merge of any number of encoded aggregates. */
  public static Aggregates of(Iterable<EncodedAggregates> all) {
    Aggregates merged = new Aggregates();
    all.forEach(merged::merge);
    return merged;
  }

  /** Adds to the count of this name. */
  public void count(String name, long amount) {
    if (amount != 0) {
      counts.merge(name, amount, Long::sum);
    }
  }

  public long count(String name) {
    return counts.getOrDefault(name, 0L);
  }

  /** The counts whose names begin with the prefix, by the rest of the name. */
  public Map<String, Long> countsAfter(String prefix) {
    Map<String, Long> found = new TreeMap<>();
    counts.forEach(
        (name, count) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), count);
          }
        });
    return found;
  }

  /** Adds to the area that the eye with this index sees, in the unit of the grid's cell areas. */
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
    if (ranking.size() > PEAKS_KEPT) {
      ranking.pollLast();
    }
  }

  /** The best cells of one ranking, the best first. */
  public List<EncodedAggregates.Peak> peaks(String ranking) {
    return List.copyOf(peaks.getOrDefault(ranking, new TreeSet<>(BEST_FIRST)));
  }

  /** Keeps one patch for each place, since all tasks that sample a tile find the same heights. */
  public void addRelief(EncodedAggregates.Relief patch) {
    relief.put((long) patch.getPlace().getRow() << 32 | patch.getPlace().getColumn(), patch);
  }

  public Collection<EncodedAggregates.Relief> relief() {
    return relief.values();
  }

  /** Makes the figures of an earlier run fit this one, in which the eyes have other indexes. */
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
