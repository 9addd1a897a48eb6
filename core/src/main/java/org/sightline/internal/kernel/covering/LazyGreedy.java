package org.sightline.internal.kernel.covering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Finds the candidate that adds the most to a selection. While the selection only grows, a gain can
 * only fall, so an old gain is an upper bound and few need be worked out again (Minoux).
 */
final class LazyGreedy {
  private final Selection selection;
  private final PriorityQueue<Offer> offers = new PriorityQueue<>();

  /** Chooses among the candidates with these numbers. */
  LazyGreedy(Selection selection, int[] among) {
    this.selection = selection;
    for (int number : among) {
      offers.add(new Offer(number, selection.problem().candidate(number).weight()));
    }
  }

  /** The best offer, or empty if no candidate adds anything. */
  Optional<Offer> best() {
    for (Offer old; (old = offers.poll()) != null; ) {
      Offer fresh =
          new Offer(
              old.candidate(),
              selection.has(old.candidate()) ? 0 : selection.gain(old.candidate()));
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
   * Adds the best candidates until a condition holds or none adds anything, and returns them in
   * order.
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
