package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Runs branch and bound on a shortlist of the chosen candidates and the most promising others. It
 * may improve the selection. It also tightens the upper bounds, if the Lagrangian prices show that
 * no candidate outside the shortlist could help much.
 *
 * @param withOthers maps a number of candidates to an upper bound on the weight that they cover, if
 *     at least one of them is not on the shortlist
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
record ShortlistSearch(
    Selection selection,
    Bounds bounds,
    int[] listed,
    BranchAndBound tree,
    IntToLongFunction withOthers) {
  /**
   * Returns a search, or empty if the shortlist's problem would be too large.
   *
   * @param relaxation the relaxation of the whole problem, whose free candidates must be {@link
   *     Problem#useful}
   */
  static Optional<ShortlistSearch> of(
      Selection selection, Bounds bounds, Relaxation relaxation, Scratch scratch) {
    if (selection.size() >= Shortlist.MAX_CANDIDATES) {
      return Optional.empty();
    }
    int[] useful = selection.problem().useful();
    Prices prices = relaxation.prices();
    int[] listed =
        IntStream.concat(
                Arrays.stream(selection.chosen()),
                relaxation.ranking().map(position -> useful[position]))
            .distinct()
            .limit(Shortlist.MAX_CANDIDATES)
            .sorted()
            .toArray();
    Optional<Integer> rival =
        IntStream.range(0, useful.length)
            .filter(position -> Arrays.binarySearch(listed, useful[position]) < 0)
            .boxed()
            .max(Comparator.comparingDouble(prices::earnedBy));
    IntToLongFunction withOthers =
        count -> rival.map(position -> prices.boundWith(position, count)).orElse(0L);
    return Shortlist.of(selection.problem(), listed, scratch)
        .map(BranchAndBound::new)
        .map(tree -> new ShortlistSearch(selection, bounds, listed, tree, withOthers));
  }

  /** Tries to replace the selection with fewer candidates that still cover {@code enough}. */
  void shrink(long enough) {
    boolean found = true;
    while (found && selection.size() > bounds.minCountFor(enough)) {
      found = takeBetter(selection.size() - 1, enough - 1);
    }
  }

  /** Tries to replace the selection with the same number of candidates that cover more weight. */
  void improve() {
    takeBetter(selection.size(), selection.covered());
  }

  private boolean takeBetter(int count, long toBeat) {
    BranchAndBound.Outcome outcome = tree.search(count, toBeat);
    bounds.tighten(count, Math.max(outcome.bound(), withOthers.applyAsLong(count)));
    Optional<int[]> better = outcome.better();
    if (better.isPresent()) {
      selection.replaceWith(Arrays.stream(better.get()).map(i -> listed[i]).toArray());
    }
    return better.isPresent();
  }
}
