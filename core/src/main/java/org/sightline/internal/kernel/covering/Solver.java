package org.sightline.internal.kernel.covering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntToDoubleFunction;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.kernel.covering.Solution.Chosen;

/**
 * Solves a maximal covering problem. It makes a greedy choice, improves it by swaps, and computes
 * an upper bound on any choice with a {@link Relaxation}. A {@link ShortlistSearch} then tries to
 * improve both the choice and the bound, and proves the optimum if there are few candidates. Ties
 * go to the candidate with the lower number.
 */
public final class Solver {
  // The relaxation's budget, in the operations that Pricing.effort() counts: a few seconds' work.
  private static final long RELAXATION_EFFORT = 1_000_000_000;
  private static final int MIN_STEPS = 16;
  private static final int MAX_STEPS = 200;
  private static final int MAX_FURTHER = 50;

  private final Problem problem;
  private final int[] useful;
  private final long coverable;
  // The covered weight at which the solver stops adding candidates.
  private final long enough;
  private final boolean seeksFewest;
  private final Selection selection;
  private final Bounds bounds;

  /** Greedily chooses {@code count} candidates or, if that is empty, enough for {@code weight}. */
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

  /** Chooses {@code count} candidates to cover the most weight, or fewer if more add nothing. */
  public static Solution best(Problem problem, int count, int threads) {
    return new Solver(problem, OptionalInt.of(count), Long.MAX_VALUE).solve(threads);
  }

  /** Chooses as few candidates as it can to cover {@code weight}, or else every coverable cell. */
  public static Solution fewest(Problem problem, long weight, int threads) {
    return new Solver(problem, OptionalInt.empty(), weight).solve(threads);
  }

  private List<CandidateGain> addUpTo(int count) {
    return new LazyGreedy(selection, useful)
        .addUntil(() -> selection.size() >= count || selection.covered() >= enough);
  }

  private Solution solve(int threads) {
    Swaps swaps = new Swaps(selection);
    int[] greedy = selection.chosen();
    long covered = selection.covered();
    AtomicReference<Optional<Relaxation>> relaxed = new AtomicReference<>();
    // The swap search is single-threaded and shares no mutable state with the relaxation, so run
    // both at once and let the relaxation use the other threads.
    Concurrently.forEach(
        List.<Runnable>of(
            () -> swaps.improve(enough), () -> relaxed.set(relax(greedy, covered, threads))),
        threads,
        Runnable::run);
    if (!isProven(selection.size(), selection.covered())) {
      requireNonNull(relaxed.get()).ifPresent(relaxation -> search(relaxation, swaps));
    }
    return solution();
  }

  /** Returns whether {@code count} candidates that cover this weight are proven optimal. */
  private boolean isProven(int count, long covered) {
    return bounds.of(count) <= covered && (!seeksFewest || bounds.minCountFor(enough) == count);
  }

  /**
   * Tightens the bounds with a relaxation that starts from the choice {@code start}. Returns empty
   * if summing the greatest candidate weights already proves that choice optimal.
   */
  private Optional<Relaxation> relax(int[] start, long covered, int threads) {
    bounds.tighten(new Prices(0, problem.weightsOf(useful)));
    if (isProven(start.length, covered)) {
      return Optional.empty();
    }
    Pricing pricing = new Pricing(problem, threads);
    IntToDoubleFunction shares = number -> Arrays.binarySearch(start, number) < 0 ? 0 : 1;
    Relaxation relaxation = new Relaxation(pricing, new int[0], useful, start.length, shares);
    bounds.tighten(relaxation.prices());
    long steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, RELAXATION_EFFORT / pricing.effort()));
    for (int step = 1; step < steps && !isProven(start.length, covered); step++) {
      if (seeksFewest) {
        // Tighten the bound for the smallest number of candidates that might still cover the
        // required weight, because ruling that number out raises the proven minimum.
        relaxation.aimAt(bounds.minCountFor(enough));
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
      Optional<ShortlistSearch> search = ShortlistSearch.of(selection, bounds, relaxation, scratch);
      if (seeksFewest) {
        search.ifPresent(found -> found.shrink(enough));
      }
      search.ifPresent(ShortlistSearch::improve);
    }
    if (!Arrays.equals(before, selection.chosen())) {
      swaps.improve(enough);
    }
  }

  private Solution solution() {
    int[] numbers = selection.chosen();
    selection.replaceWith();
    List<CandidateGain> ranked =
        new ArrayList<>(new LazyGreedy(selection, numbers).addUntil(() -> false));
    if (!seeksFewest && selection.covered() < enough && ranked.size() < bounds.limit()) {
      // If the swap search ran out of budget, it may have left a redundant candidate, which the
      // greedy ordering above has dropped. Choose a replacement greedily.
      ranked.addAll(addUpTo(bounds.limit()));
    }
    List<Chosen> chosen =
        ranked.stream()
            .map(one -> new Chosen(one.candidate(), one.gain(), selection.alone(one.candidate())))
            .toList();
    int maxSize = chosen.size() + Math.min(chosen.size(), MAX_FURTHER);
    List<CandidateGain> further =
        new LazyGreedy(selection, useful).addUntil(() -> selection.size() == maxSize);
    List<Long> gains = further.stream().map(CandidateGain::gain).toList();
    return new Solution(
        chosen, gains, coverable, bounds.upTo(chosen.size()), bounds.minCountFor(enough));
  }
}
