package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.sightline.internal.base.grid.WindowIndex;

/** Improves a selection by replacing one candidate at a time (Teitz-Bart interchange). */
final class Swaps {
  // The search's budget counts the 64-cell masks that it reads. It is the greater of a fixed
  // minimum, worth a few seconds, and a multiple of the number of masks in the problem.
  private static final long MIN_EFFORT = 1_000_000_000;
  private static final long EFFORT_PER_ENTRY = 40;

  private final Selection selection;
  private final Problem problem;
  private final WindowIndex neighbours;
  private final long effortLimit;

  Swaps(Selection selection) {
    this.selection = selection;
    problem = selection.problem();
    neighbours = new WindowIndex(problem.boxes());
    effortLimit = selection.effort() + Math.max(MIN_EFFORT, EFFORT_PER_ENTRY * problem.entries());
  }

  /**
   * Swaps candidates until no swap helps, or until the budget shared by all calls is spent. A swap
   * that leaves the covered weight unchanged is made if it brings in a candidate with a lower
   * number.
   *
   * @param enough the required weight. Candidates are dropped as long as the rest still cover it.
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
      Optional<CandidateGain> elsewhere = anywhere.best();
      long before = selection.covered();
      selection.remove(chosen);
      CandidateGain best = new CandidateGain(chosen, before - selection.covered());
      // Removing a candidate can raise the gain only of candidates whose bounding boxes intersect
      // its own, so only their gains are recomputed.
      for (int other : neighbours.touching(problem.boxes().get(chosen))) {
        if (!selection.has(other) && problem.candidate(other).weight() >= best.gain()) {
          best = best.orBetter(new CandidateGain(other, selection.gain(other)));
        }
      }
      best = best.orBetter(elsewhere.orElse(best));
      selection.add(best.candidate());
      swapped |= best.candidate() != chosen;
    }
    return swapped;
  }

  /**
   * Removes candidates as long as the rest cover the weight {@code enough}. The candidate whose
   * removal loses the least weight goes first, or in a tie the one with the higher number.
   */
  private void dropSpare(long enough) {
    if (selection.covered() < enough) {
      return;
    }
    PriorityQueue<CandidateGain> losses = new PriorityQueue<>(Comparator.reverseOrder());
    Arrays.stream(selection.chosen())
        .forEach(chosen -> losses.add(new CandidateGain(chosen, selection.alone(chosen))));
    for (CandidateGain least;
        (least = losses.poll()) != null && selection.covered() - least.gain() >= enough; ) {
      long alone = selection.alone(least.candidate());
      if (alone == least.gain()) {
        selection.remove(least.candidate());
      } else {
        losses.add(new CandidateGain(least.candidate(), alone));
      }
    }
  }
}
