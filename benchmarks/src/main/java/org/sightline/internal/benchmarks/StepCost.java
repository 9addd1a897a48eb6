package org.sightline.internal.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * What one step of a run costs.
 *
 * @param calls the seconds of one core that each of its calls takes
 * @param shuffled the bytes that are divided among its calls
 * @param broadcast the bytes that every worker with a call must fetch
 */
record StepCost(String name, List<Double> calls, double shuffled, double broadcast) {
  // The model's two assumptions, for workers of one core each. The second is what a wave adds on
  // embedded Flink.
  private static final double BYTES_A_SECOND = 100e6;
  private static final double SECONDS_TO_BEGIN = 0.15;

  double coreSeconds() {
    return calls.stream().mapToDouble(seconds -> seconds).sum();
  }

  /**
   * The modelled seconds on so many workers, each of which takes the longest call left when it is
   * free.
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
