package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.grid.BinarySearch;

/**
 * The least that has been proven, for each number of candidates up to some limit, of what they can
 * cover.
 */
final class Bounds {
  private final long[] most;

  /** Begins with what all candidates cover together. */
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

  /** Those from 0 up to so many candidates. */
  List<Long> upTo(int count) {
    return Arrays.stream(most).limit(count + 1).boxed().toList();
  }

  /** No fewer candidates than this can cover a weight. */
  int fewestFor(long weight) {
    return 1 + BinarySearch.lastMatch(0, most.length - 1, count -> most[count] < weight);
  }

  void tighten(Prices prices) {
    Arrays.setAll(most, count -> Math.min(most[count], prices.bound(count)));
  }

  /** Takes a bound for so many, which also holds for fewer. */
  void tighten(int count, long bound) {
    for (int fewer = 0; fewer <= count; fewer++) {
      most[fewer] = Math.min(most[fewer], bound);
    }
  }
}
