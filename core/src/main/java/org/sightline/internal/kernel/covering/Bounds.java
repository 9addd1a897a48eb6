package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.grid.BinarySearch;

/** For each k up to a limit, the best proven upper bound on the weight that k candidates cover. */
final class Bounds {
  private final long[] most;

  /** Initializes the bounds to {@code coverable}, the weight that all candidates cover together. */
  Bounds(int limit, long coverable) {
    most = new long[limit + 1];
    Arrays.fill(most, 1, most.length, coverable);
  }

  int limit() {
    return most.length - 1;
  }

  long of(int count) {
    return most[count];
  }

  /** Returns the bounds for 0 to {@code count} candidates, inclusive. */
  List<Long> upTo(int count) {
    return Arrays.stream(most).limit(count + 1).boxed().toList();
  }

  /** Returns a lower bound on the number of candidates needed to cover {@code weight}. */
  int fewestFor(long weight) {
    return 1 + BinarySearch.lastMatch(0, most.length - 1, count -> most[count] < weight);
  }

  void tighten(Prices prices) {
    Arrays.setAll(most, count -> Math.min(most[count], prices.bound(count)));
  }

  /** Records an upper bound for {@code count} candidates, and so for every smaller count too. */
  void tighten(int count, long bound) {
    for (int fewer = 0; fewer <= count; fewer++) {
      most[fewer] = Math.min(most[fewer], bound);
    }
  }
}
