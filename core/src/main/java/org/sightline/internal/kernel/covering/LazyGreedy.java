package org.sightline.internal.kernel.covering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Finds the candidate that adds the most weight to a selection, by Minoux's lazy greedy algorithm.
 * As long as the selection only grows, a candidate's gain can only fall. An old gain is therefore
 * an upper bound, and few gains need to be recomputed.
 */
final class LazyGreedy {
  private final Selection selection;
  private final PriorityQueue<CandidateGain> gains = new PriorityQueue<>();

  /** Creates a search that considers only the candidates whose numbers are in {@code among}. */
  LazyGreedy(Selection selection, int[] among) {
    this.selection = selection;
    for (int number : among) {
      gains.add(new CandidateGain(number, selection.problem().candidate(number).weight()));
    }
  }

  /** Returns the candidate with the greatest gain, or empty if no candidate adds any weight. */
  Optional<CandidateGain> best() {
    for (CandidateGain old; (old = gains.poll()) != null; ) {
      int number = old.candidate();
      CandidateGain fresh =
          new CandidateGain(number, selection.has(number) ? 0 : selection.gain(number));
      if (fresh.gain() > 0) {
        gains.add(fresh);
        if (fresh.equals(gains.peek())) {
          return Optional.of(fresh);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Adds the best candidate to the selection repeatedly, until {@code done} is true or no candidate
   * adds any weight. Returns the added candidates in order.
   */
  List<CandidateGain> addUntil(BooleanSupplier done) {
    List<CandidateGain> added = new ArrayList<>();
    while (!done.getAsBoolean()) {
      Optional<CandidateGain> next = best();
      if (next.isEmpty()) {
        break;
      }
      selection.add(next.get().candidate());
      added.add(next.get());
    }
    return added;
  }
}
