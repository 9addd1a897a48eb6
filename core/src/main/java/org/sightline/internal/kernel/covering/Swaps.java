package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.sightline.internal.base.grid.WindowIndex;

/** Improves a selection by putting one candidate in the place of another (Teitz and Bart). */
final class Swaps {
  // In entries: a few seconds' worth, or so many times those of the problem.
  private static final long LEAST_EFFORT = 1_000_000_000;
  private static final long EFFORT_PER_ENTRY = 40;

  private final Selection selection;
  private final Problem problem;
  private final WindowIndex neighbours;
  private final long effortLimit;

  Swaps(Selection selection) {
    this.selection = selection;
    problem = selection.problem();
    neighbours = new WindowIndex(problem.boxes());
    effortLimit = selection.effort() + Math.max(LEAST_EFFORT, EFFORT_PER_ENTRY * problem.entries());
  }

  /**
   * Swaps until no swap helps, or the effort for all calls is spent. A swap that changes nothing
   * helps if it brings in an earlier candidate.
   *
   * @param enough candidates are dropped as long as the rest cover this weight
   */
  void improve(long enough) {
    do {
      dropSpare(enough);
    } while (swapEach());
    dropSpare(enough);
  }

  private boolean swapEach() {
    boolean swapped = false;
    LazyGreedy anywhere = new LazyGreedy(selection, problem.useful());
    for (int chosen : selection.chosen()) {
      if (selection.effort() > effortLimit) {
        return false;
      }
      Optional<Offer> elsewhere = anywhere.best();
      long before = selection.covered();
      selection.remove(chosen);
      Offer best = new Offer(chosen, before - selection.covered());
      // Only a neighbour adds more now than it did with this one chosen.
      for (int other : neighbours.touching(problem.boxes().get(chosen))) {
        if (!selection.has(other) && problem.candidate(other).weight() >= best.gain()) {
          best = better(best, new Offer(other, selection.gain(other)));
        }
      }
      best = better(best, elsewhere.orElse(best));
      selection.add(best.candidate());
      swapped |= best.candidate() != chosen;
    }
    return swapped;
  }

  private static Offer better(Offer one, Offer other) {
    return other.beats(one) ? other : one;
  }

  /** Drops those that are missed least, and of equal ones the later. */
  private void dropSpare(long enough) {
    if (selection.covered() < enough) {
      return;
    }
    PriorityQueue<Offer> losses = new PriorityQueue<>(Comparator.reverseOrder());
    Arrays.stream(selection.chosen())
        .forEach(chosen -> losses.add(new Offer(chosen, selection.alone(chosen))));
    for (Offer least;
        (least = losses.poll()) != null && selection.covered() - least.gain() >= enough; ) {
      long alone = selection.alone(least.candidate());
      if (alone == least.gain()) {
        selection.remove(least.candidate());
      } else {
        losses.add(new Offer(least.candidate(), alone));
      }
    }
  }
}
