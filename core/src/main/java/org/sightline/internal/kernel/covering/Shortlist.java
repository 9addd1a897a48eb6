package org.sightline.internal.kernel.covering;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Reduces a covering problem to a few of its candidates. Cells that are covered by the same subset
 * of those candidates are merged into one, which makes the problem far smaller.
 */
final class Shortlist {
  static final int MAX_CANDIDATES = Long.SIZE;
  private static final int MAX_CELLS = 100_000;

  private Shortlist() {}

  /**
   * Returns the reduced problem whose candidate i is candidate {@code numbers[i]} of {@code whole},
   * or empty if it would still be too large to search.
   */
  static Optional<Problem> of(Problem whole, int[] numbers, Scratch scratch) {
    // Maps a subset of the candidates, as a bit mask, to the weight of the cells that exactly that
    // subset covers.
    Map<Long, Long> bySet = new HashMap<>();
    Weights weights = whole.weights();
    int[] entries = new int[numbers.length];
    long[] changes = new long[Long.SIZE + 1];
    for (int word = 0; word < weights.words(); word++) {
      long edges = 0;
      for (int i = 0; i < numbers.length; i++) {
        Candidate candidate = whole.candidate(numbers[i]);
        if (entries[i] < candidate.entries() && candidate.word(entries[i]) == word) {
          long mask = candidate.mask(entries[i]++);
          long own = mask ^ (mask << 1);
          edges |= own;
          for (; own != 0; own &= own - 1) {
            changes[Long.numberOfTrailingZeros(own)] |= 1L << i;
          }
        }
      }
      for (long set = 0; edges != 0; ) {
        long first = Long.lowestOneBit(edges);
        edges ^= first;
        set ^= changes[Long.numberOfTrailingZeros(first)];
        changes[Long.numberOfTrailingZeros(first)] = 0;
        if (set != 0) {
          bySet.merge(set, weights.of(word, Long.lowestOneBit(edges) - first), Long::sum);
        }
      }
      if (bySet.size() > MAX_CELLS) {
        return Optional.empty();
      }
    }
    long[] sets = bySet.keySet().stream().mapToLong(set -> set).sorted().toArray();
    long[] merged = Arrays.stream(sets).map(set -> requireNonNull(bySet.get(set))).toArray();
    Problem joined = new Problem(Weights.of(merged, scratch), scratch);
    for (int i = 0; i < numbers.length; i++) {
      BitSet cells = new BitSet(sets.length);
      for (int cell = 0; cell < sets.length; cell++) {
        cells.set(cell, (sets[cell] >>> i & 1) != 0);
      }
      joined.addCandidate(cells);
    }
    return Optional.of(joined);
  }
}
