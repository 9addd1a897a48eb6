package org.sightline.internal.spi.analysis;

import java.util.Map;

/**
 * What all of a run's tasks together are expected to take and to emit.
 *
 * @param seconds their time on one core
 * @param tallyBytes the size of their results for tiles
 * @param columnBytes the part of that size in each column, by the column's name
 * @param counts the sums of their counters, by name. Like the sizes, they are known only if a
 *     sample of the tasks was run.
 */
public record TaskYield(
    double seconds,
    double tallyBytes,
    Map<String, Double> columnBytes,
    double recordBytes,
    Map<String, Double> counts) {
  /** Returns the yield of tasks of which only the time is known. */
  public static TaskYield ofTime(double seconds) {
    return new TaskYield(seconds, 0, Map.of(), 0, Map.of());
  }
}
