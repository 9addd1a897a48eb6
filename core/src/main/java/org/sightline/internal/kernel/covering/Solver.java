package org.sightline.internal.kernel.covering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import org.sightline.internal.base.storage.AtOnce;

/**
 * Chooses by lazy greedy, improves by swaps, and bounds what any choice could cover by a {@link
 * Relaxation}. A {@link ShortlistSearch} then narrows the gap from both sides, and closes it if the
 * candidates are few. Of candidates that are equally good, the earlier is chosen.
 */
public final class Solver {
  // In the steps of Pricing: a few seconds' worth.
  private static final long RELAXATION_EFFORT = 1_000_000_000;
  private static final int LEAST_STEPS = 16;
  private static final int MOST_STEPS = 200;
  private static final int MOST_FURTHER = 50;

  private final Problem problem;
  private final int[] useful;
  private final long coverable;
  // The weight beyond which no more candidates are wanted.
  private final long enough;
  private final boolean seeksFewest;
  private final Selection selection;
  private final Bounds bounds;

  /** Makes the greedy choice: of so many, or else of as many as cover a weight. */
  private Solver(Problem problem, OptionalInt count, long weight) {
    this.problem = problem;
    useful = problem.useful();
    coverable = problem.covered(useful);
    enough = Math.min(weight, coverable);
    seeksFewest = count.isEmpty();
    selection = new Selection(problem);
    addUpTo(count.orElse(useful.length));
    bounds = new Bounds(selection.size(), coverable);
  }

  /**
   * So many candidates that cover the most. They are fewer if fewer cover all that can be covered.
   */
  public static Solution best(Problem problem, int count, int threads) {
    return new Solver(problem, OptionalInt.of(count), Long.MAX_VALUE).solve(threads);
  }

  /** The fewest candidates that cover a weight, or else all that can be covered. */
  public static Solution fewest(Problem problem, long weight, int threads) {
    return new Solver(problem, OptionalInt.empty(), weight).solve(threads);
  }

  private List<Offer> addUpTo(int count) {
    return new LazyGreedy(selection, useful)
        .addUntil(() -> selection.size() >= count || selection.covered() >= enough);
  }

  private Solution solve(int threads) {
    Swaps swaps = new Swaps(selection);
    int[] greedy = selection.chosen();
    long covered = selection.covered();
    AtomicReference<Optional<Relaxation>> relaxed = new AtomicReference<>();
    // Swaps keep one thread busy. They share nothing with the relaxation, which can use the others.
    AtOnce.forEach(
        List.<Runnable>of(
            () -> swaps.improve(enough), () -> relaxed.set(relax(greedy, covered, threads))),
        threads,
        Runnable::run);
    if (!isProven(selection.size(), selection.covered())) {
      requireNonNull(relaxed.get()).ifPresent(relaxation -> search(relaxation, swaps));
    }
    return solution();
  }

  /** Whether the bounds show that no choice is better than one of so many that cover so much. */
  private boolean isProven(int count, long covered) {
    return bounds.of(count) <= covered && (!seeksFewest || bounds.fewestFor(enough) == count);
  }

  /**
   * Tightens the bounds, beginning from a choice. Empty if the candidates' own weights prove that
   * the best.
   */
  private Optional<Relaxation> relax(int[] start, long covered, int threads) {
    bounds.tighten(
        new Prices(
            0,
            Arrays.stream(useful)
                .mapToDouble(number -> (double) problem.candidate(number).weight())
                .toArray()));
    if (isProven(start.length, covered)) {
      return Optional.empty();
    }
    Pricing pricing = new Pricing(problem, threads);
    Relaxation relaxation =
        new Relaxation(
            pricing,
            new int[0],
            useful,
            start.length,
            number -> Arrays.binarySearch(start, number) < 0 ? 0 : 1);
    bounds.tighten(relaxation.prices());
    long steps = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, RELAXATION_EFFORT / pricing.effort()));
    for (int step = 1; step < steps && !isProven(start.length, covered); step++) {
      if (seeksFewest) {
        // The smallest count that may still be enough is the next to disprove.
        relaxation.aimAt(bounds.fewestFor(enough));
      }
      relaxation.step();
      bounds.tighten(relaxation.prices());
      if (relaxation.hasConverged()) {
        break;
      }
    }
    return Optional.of(relaxation);
  }

  private void search(Relaxation relaxation, Swaps swaps) {
    int[] before = selection.chosen();
    try (Scratch scratch = new Scratch()) {
      ShortlistSearch.of(selection, bounds, relaxation, scratch)
          .ifPresent(
              search -> {
                if (seeksFewest) {
                  search.shrink(enough);
                }
                search.improve();
              });
    }
    if (!Arrays.equals(before, selection.chosen())) {
      swaps.improve(enough);
    }
  }

  private Solution solution() {
    int[] numbers = selection.chosen();
    selection.replaceWith();
    List<Offer> ranked = new ArrayList<>(new LazyGreedy(selection, numbers).addUntil(() -> false));
    if (!seeksFewest && selection.covered() < enough && ranked.size() < bounds.limit()) {
      // Swaps that were cut short may have left one that adds nothing.
      ranked.addAll(addUpTo(bounds.limit()));
    }
    List<Solution.Chosen> chosen =
        ranked.stream()
            .map(
                offer ->
                    new Solution.Chosen(
                        offer.candidate(), offer.gain(), selection.alone(offer.candidate())))
            .toList();
    int most = chosen.size() + Math.min(chosen.size(), MOST_FURTHER);
    List<Offer> further =
        new LazyGreedy(selection, useful).addUntil(() -> selection.size() == most);
    return new Solution(
        chosen,
        further.stream().map(Offer::gain).toList(),
        coverable,
        bounds.upTo(chosen.size()),
        bounds.fewestFor(enough));
  }
}
