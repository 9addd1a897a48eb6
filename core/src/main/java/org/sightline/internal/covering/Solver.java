package org.sightline.internal.covering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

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
    swaps.improve(enough);
    long t0 = System.nanoTime();
    if (Boolean.getBoolean("trace"))
      System.err.println(
          "swaps "
              + selection.size()
              + " "
              + selection.covered()
              + " "
              + java.time.LocalTime.now());
    bounds.tighten(
        new Prices(
            0,
            Arrays.stream(useful)
                .mapToDouble(number -> (double) problem.candidate(number).weight())
                .toArray()));
    if (!isProven()) {
      Relaxation relaxation = relax(new Pricing(problem, threads));
      if (Boolean.getBoolean("trace"))
        System.err.println(
            "relaxed "
                + bounds.of(selection.size())
                + " "
                + bounds.fewestFor(enough)
                + " "
                + (System.nanoTime() - t0) / 1e9);
      if (!isProven() && !seeksFewest) {
        tryRounding(relaxation, swaps);
      }
      if (Boolean.getBoolean("trace"))
        System.err.println("rounded " + selection.covered() + " " + (System.nanoTime() - t0) / 1e9);
      if (!isProven()) {
        search(relaxation, swaps);
      }
      if (Boolean.getBoolean("trace"))
        System.err.println(
            "searched "
                + selection.size()
                + " "
                + selection.covered()
                + " "
                + bounds.of(selection.size())
                + " "
                + bounds.fewestFor(enough)
                + " "
                + (System.nanoTime() - t0) / 1e9);
    }
    return solution();
  }

  private boolean isProven() {
    return bounds.of(selection.size()) <= selection.covered()
        && (!seeksFewest || bounds.fewestFor(enough) == selection.size());
  }

  private Relaxation relax(Pricing pricing) {
    Relaxation relaxation =
        new Relaxation(
            pricing, new int[0], useful, selection.size(), number -> selection.has(number) ? 1 : 0);
    bounds.tighten(relaxation.prices());
    long steps = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, RELAXATION_EFFORT / pricing.effort()));
    for (int step = 1; step < steps && !isProven(); step++) {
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
    return relaxation;
  }

  /**
   * Swaps often get further from the candidates with the greatest shares than from the greedy
   * choice.
   */
  private void tryRounding(Relaxation relaxation, Swaps swaps) {
    int[] before = selection.chosen();
    long covered = selection.covered();
    selection.replaceWith(
        relaxation.ranking().limit(before.length).map(position -> useful[position]).toArray());
    swaps.improve(enough);
    if (selection.covered() <= covered) {
      selection.replaceWith(before);
    }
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
