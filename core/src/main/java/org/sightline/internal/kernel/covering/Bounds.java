package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.grid.BinarySearch;

/** For each k up to a limit, the best proven upper bound on the weight that k candidates cover. */
final class Bounds {
  private final long[] maxCovered;

  /** Initializes the bounds to {@code coverable}, the weight that all candidates cover together. */
  Bounds(int limit, long coverable) {
    maxCovered = new long[limit + 1];
    Arrays.fill(maxCovered, 1, maxCovered.length, coverable);
  }

  int limit() {
    return maxCovered.length - 1;
  }

  long of(int count) {
    return maxCovered[count];
  }

  /** Returns the bounds for 0 to {@code count} candidates, inclusive. */
  List<Long> upTo(int count) {
    return Arrays.stream(maxCovered).limit(count + 1).boxed().toList();
  }

  /** Returns a lower bound on the number of candidates needed to cover {@code weight}. */
  int minCountFor(long weight) {
    return 1
        + BinarySearch.lastMatch(0, maxCovered.length - 1, count -> maxCovered[count] < weight);
  }

  void tighten(Prices prices) {
    Arrays.setAll(maxCovered, count -> Math.min(maxCovered[count], prices.bound(count)));
  }

  /** Records an upper bound for {@code count} candidates, and so for every smaller count too. */
  void tighten(int count, long bound) {
    for (int fewer = 0; fewer <= count; fewer++) {
      maxCovered[fewer] = Math.min(maxCovered[fewer], bound);
    }
  }
}
