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
  private final PriorityQueue<Offer> offers = new PriorityQueue<>();

  /** Creates a search that considers only the candidates whose numbers are in {@code among}. */
  LazyGreedy(Selection selection, int[] among) {
    this.selection = selection;
    for (int number : among) {
      offers.add(new Offer(number, selection.problem().candidate(number).weight()));
    }
  }

  /** Returns the candidate with the greatest gain, or empty if no candidate adds any weight. */
  Optional<Offer> best() {
    for (Offer old; (old = offers.poll()) != null; ) {
      int number = old.candidate();
      Offer fresh = new Offer(number, selection.has(number) ? 0 : selection.gain(number));
      if (fresh.gain() > 0) {
        offers.add(fresh);
        if (fresh.equals(offers.peek())) {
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
  List<Offer> addUntil(BooleanSupplier done) {
    List<Offer> added = new ArrayList<>();
    while (!done.getAsBoolean()) {
      Optional<Offer> next = best();
      if (next.isEmpty()) {
        break;
      }
      selection.add(next.get().candidate());
      added.add(next.get());
    }
    return added;
  }
}
