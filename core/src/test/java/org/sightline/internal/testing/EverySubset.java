package org.sightline.internal.testing;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Maximal covering by trying every subset. It shares no code with the solver.
 *
 * @param views the cells that each candidate covers
 */
@SuppressWarnings("ArrayRecordComponent") // Two are never compared.
public record EverySubset(List<BitSet> views, long[] weights) {
  /** The weight that some candidates cover together. */
  public long covered(List<Integer> chosen) {
    BitSet all = new BitSet();
    chosen.forEach(candidate -> all.or(views.get(candidate)));
    return weightOf(all);
  }

  /** The greatest weight that {@code count} candidates cover. */
  public long best(int count) {
    return best(0, Math.min(count, views.size()), new BitSet());
  }

  private long best(int from, int count, BitSet covered) {
    if (count == 0) {
      return weightOf(covered);
    }
    long best = 0;
    for (int next = from; next <= views.size() - count; next++) {
      BitSet more = (BitSet) covered.clone();
      more.or(views.get(next));
      best = Math.max(best, best(next + 1, count - 1, more));
    }
    return best;
  }

  /** The fewest candidates that cover a weight, which all together must. */
  public int fewest(long weight) {
    return IntStream.rangeClosed(0, views.size())
        .filter(count -> best(count) >= weight)
        .findFirst()
        .orElseThrow();
  }

  private long weightOf(BitSet cells) {
    long sum = 0;
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      sum += weights[cell];
    }
    return sum;
  }
}
