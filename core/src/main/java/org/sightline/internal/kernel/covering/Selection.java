package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.BitSet;

/** A mutable set of chosen candidates, with a count for each cell of how many of them cover it. */
final class Selection {
  private final Problem problem;
  private final Weights weights;
  private final BitSet chosen = new BitSet();
  // Each cell's count of covering candidates is stored as bit planes, least significant first. The
  // seen array marks the cells whose count is not 0.
  private long[][] digits;
  private final long[] seen;
  private int size;
  private long covered;
  private long effort;

  Selection(Problem problem) {
    this.problem = problem;
    weights = problem.weights();
    seen = new long[weights.words()];
    digits = new long[][] {new long[seen.length]};
  }

  Problem problem() {
    return problem;
  }

  boolean has(int number) {
    return chosen.get(number);
  }

  int size() {
    return size;
  }

  /** Returns the numbers of the chosen candidates, in ascending order. */
  int[] chosen() {
    return chosen.stream().toArray();
  }

  /** Returns the total weight that the chosen candidates cover. */
  long covered() {
    return covered;
  }

  /** Returns the work done by all calls to {@link #gain}, as the number of 64-cell masks read. */
  long effort() {
    return effort;
  }

  /** Returns the weight that choosing a candidate would add to the covered weight. */
  long gain(int number) {
    Candidate candidate = problem.candidate(number);
    long gain = 0;
    for (int entry = 0; entry < candidate.entries(); entry++) {
      int word = candidate.word(entry);
      gain += weights.of(word, candidate.mask(entry) & ~seen[word]);
    }
    effort += candidate.entries();
    return gain;
  }

  /** Returns the weight that is covered only by the given chosen candidate. */
  long alone(int number) {
    Candidate candidate = problem.candidate(number);
    long alone = 0;
    for (int entry = 0; entry < candidate.entries(); entry++) {
      int word = candidate.word(entry);
      alone += weights.of(word, candidate.mask(entry) & ~anyDigit(word, 1));
    }
    return alone;
  }

  private long anyDigit(int word, int lowest) {
    long any = 0;
    for (int digit = lowest; digit < digits.length; digit++) {
      any |= digits[digit][word];
    }
    return any;
  }

  /** Adds a candidate, which must not already be chosen. */
  void add(int number) {
    Candidate candidate = problem.candidate(number);
    for (int entry = 0; entry < candidate.entries(); entry++) {
      int word = candidate.word(entry);
      long carry = candidate.mask(entry);
      covered += weights.of(word, carry & ~seen[word]);
      seen[word] |= carry;
      for (int digit = 0; carry != 0; digit++) {
        if (digit == digits.length) {
          digits = Arrays.copyOf(digits, digit + 1);
          digits[digit] = new long[seen.length];
        }
        digits[digit][word] ^= carry;
        carry &= ~digits[digit][word];
      }
    }
    chosen.set(number);
    size++;
  }

  /** Removes a candidate, which must currently be chosen. */
  void remove(int number) {
    Candidate candidate = problem.candidate(number);
    for (int entry = 0; entry < candidate.entries(); entry++) {
      int word = candidate.word(entry);
      long borrow = candidate.mask(entry);
      for (int digit = 0; borrow != 0; digit++) {
        digits[digit][word] ^= borrow;
        borrow &= digits[digit][word];
      }
      long still = anyDigit(word, 0);
      covered -= weights.of(word, seen[word] & ~still);
      seen[word] = still;
    }
    chosen.clear(number);
    size--;
  }

  /** Replaces the whole selection with the given candidates. */
  void replaceWith(int... numbers) {
    Arrays.stream(digits).forEach(digit -> Arrays.fill(digit, 0));
    Arrays.fill(seen, 0);
    chosen.clear();
    size = 0;
    covered = 0;
    Arrays.stream(numbers).forEach(this::add);
  }
}
