package org.sightline.internal.spi.analysis;

import java.util.Map;

/**
 * What all of a run's tasks together are expected to take and to emit.
 *
 * @param seconds their time on one core
 * @param tallyBytes the size of their results for tiles
 * @param counts the sums of their counters, by name. Like the sizes, they are known only if a
 *     sample of the tasks was run.
 */
public record TaskYield(
    double seconds, double tallyBytes, double recordBytes, Map<String, Double> counts) {}
