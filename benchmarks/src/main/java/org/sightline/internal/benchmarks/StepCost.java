package org.sightline.internal.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The CPU time and data transfer of one step of a run.
 *
 * @param calls the duration of each of the step's calls, in seconds on one core
 * @param shuffled the number of input bytes that are divided among the calls
 * @param broadcast the number of bytes that every worker with a call must fetch
 */
record StepCost(String name, List<Double> calls, double shuffled, double broadcast) {
  // The model assumes single-core workers with this network speed and this start-up delay per
  // shuffle. The delay is the time that one wave of tasks adds on embedded Flink.
  private static final double BYTES_A_SECOND = 100e6;
  private static final double SECONDS_TO_BEGIN = 0.15;

  double coreSeconds() {
    return calls.stream().mapToDouble(seconds -> seconds).sum();
  }

  /**
   * Returns the step's modelled duration in seconds, if each of {@code workers} workers takes the
   * longest remaining call whenever it is free.
   */
  double secondsOn(int workers) {
    int busy = Math.max(1, Math.min(workers, calls.size()));
    PriorityQueue<Double> ends = new PriorityQueue<>(Collections.nCopies(busy, 0.0));
    calls.stream()
        .sorted(Comparator.reverseOrder())
        .forEach(call -> ends.add(ends.remove() + call));
    // A shuffled byte is sent once and fetched once.
    double moving = (2 * shuffled / busy + broadcast) / BYTES_A_SECOND;
    return Collections.max(ends) + moving + (shuffled > 0 ? SECONDS_TO_BEGIN : 0);
  }
}
