package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.BitSet;

/** Some chosen candidates, and how many of them cover each cell. */
final class Selection {
  private final Problem problem;
  private final Weights weights;
  private final BitSet chosen = new BitSet();
  // The binary digits of each cell's count, the lowest first, and the cells whose count is not 0.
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

  /** The chosen candidates' numbers, in rising order. */
  int[] chosen() {
    return chosen.stream().toArray();
  }

  /** The weight that they cover. */
  long covered() {
    return covered;
  }

  /** How many entries have been gone through to find gains. */
  long effort() {
    return effort;
  }

  /** The weight that a candidate would add. */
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

  /** The weight that a chosen candidate covers, and no other. */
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

  /** Chooses a candidate that is not chosen yet. */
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

  /** Takes a chosen candidate out. */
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

  /** Chooses these candidates, in place of all that were chosen. */
  void replaceWith(int... numbers) {
    Arrays.stream(digits).forEach(digit -> Arrays.fill(digit, 0));
    Arrays.fill(seen, 0);
    chosen.clear();
    size = 0;
    covered = 0;
    Arrays.stream(numbers).forEach(this::add);
  }
}
