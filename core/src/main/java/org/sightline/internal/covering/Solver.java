package org.sightline.internal.covering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Chooses by lazy greedy, improves by swaps, and bounds what any choice could cover by a {@link
 * Relaxation}. A {@link BranchAndBound} among the most promising candidates then narrows the gap
 * from both sides, and closes it if they are few. Of candidates that are equally good, the earlier
 * is chosen.
 */
public final class Solver {
  private static final long RELAXATION_EFFORT = 1_500_000_000;
  private static final int LEAST_STEPS = 12;
  private static final int MOST_STEPS = 200;
  private static final int MOST_FURTHER = 50;

  private final Problem problem;
  private final int[] useful;
  private final long coverable;
  private final Selection selection;
  private final Pricing pricing;
  // The most that any 0, 1, 2 and so on of the candidates can cover.
  private long[] bounds = {};

  /** A solver that may use so many threads. It is for one solution. */
  public Solver(Problem problem, int threads) {
    this.problem = problem;
    useful = problem.useful();
    coverable = problem.covered(useful);
    selection = new Selection(problem);
    pricing = new Pricing(problem, threads);
  }

  /**
   * So many candidates that cover the most. They are fewer if fewer cover all that can be covered.
   */
  public Solution best(int count) {
    new LazyGreedy(selection, useful).addUntil(() -> selection.size() == count);
    return improve(coverable, false);
  }

  /** The fewest candidates that cover a weight, or else all that can be covered. */
  public Solution fewest(long weight) {
    long enough = Math.min(weight, coverable);
    new LazyGreedy(selection, useful).addUntil(() -> selection.covered() >= enough);
    return improve(enough, true);
  }

  private Solution improve(long enough, boolean seeksFewest) {
    long t0 = System.nanoTime();
    System.err.println(
        "greedy "
            + selection.size()
            + " "
            + selection.covered()
            + " of "
            + coverable
            + " entries "
            + problem.entries()
            + " runs "
            + problem.runs()
            + " effort "
            + selection.effort()
            + " at "
            + java.time.LocalTime.now());
    Swaps swaps = new Swaps(selection);
    swaps.improve(enough);
    System.err.println(
        "swaps "
            + selection.size()
            + " "
            + selection.covered()
            + " effort "
            + selection.effort()
            + " "
            + (System.nanoTime() - t0) / 1e9);
    bounds = new long[selection.size() + 1];
    Arrays.fill(bounds, 1, bounds.length, coverable);
    tighten(
        new Prices(
            0,
            Arrays.stream(useful)
                .mapToDouble(number -> (double) problem.candidate(number).weight())
                .toArray()));
    if (!isProven(enough, seeksFewest)) {
      Relaxation relaxation = relax(enough, seeksFewest);
      System.err.println(
          "relaxed "
              + bounds[selection.size()]
              + " "
              + fewestPossible(enough)
              + " "
              + (System.nanoTime() - t0) / 1e9);
      if (!isProven(enough, seeksFewest)
          && selection.size() < Shortlist.MOST_CANDIDATES
          && search(relaxation, enough, seeksFewest)) {
        swaps.improve(enough);
      }
      System.err.println(
          "searched "
              + selection.size()
              + " "
              + selection.covered()
              + " "
              + bounds[selection.size()]
              + " "
              + fewestPossible(enough)
              + " "
              + (System.nanoTime() - t0) / 1e9);
    }
    return solution();
  }

  private boolean isProven(long enough, boolean seeksFewest) {
    return bounds[selection.size()] <= selection.covered()
        && (!seeksFewest || fewestPossible(enough) == selection.size());
  }

  private int fewestPossible(long enough) {
    return (int) Arrays.stream(bounds).takeWhile(bound -> bound < enough).count();
  }

  private void tighten(Prices prices) {
    Arrays.setAll(bounds, count -> Math.min(bounds[count], prices.bound(count)));
  }

  private Relaxation relax(long enough, boolean seeksFewest) {
    Relaxation relaxation =
        new Relaxation(
            pricing, new int[0], useful, selection.size(), number -> selection.has(number) ? 1 : 0);
    tighten(relaxation.prices());
    long steps = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, RELAXATION_EFFORT / pricing.effort()));
    for (int step = 1;
        step < steps && !relaxation.hasConverged() && !isProven(enough, seeksFewest);
        step++) {
      if (seeksFewest) {
        relaxation.aimAt(fewestPossible(enough));
      }
      relaxation.step();
      tighten(relaxation.prices());
      if (Boolean.getBoolean("trace"))
        System.err.println(
            step
                + " "
                + relaxation
                + " bound "
                + bounds[selection.size()]
                + " fewest "
                + fewestPossible(enough));
    }
    return relaxation;
  }

  /**
   * Searches among the chosen and the most promising others, and returns whether the choice has
   * changed.
   */
  private boolean search(Relaxation relaxation, long enough, boolean seeksFewest) {
    int[] listed =
        IntStream.concat(
                Arrays.stream(selection.chosen()),
                relaxation.ranking().map(position -> useful[position]))
            .distinct()
            .limit(Shortlist.MOST_CANDIDATES)
            .sorted()
            .toArray();
    OptionalInt rival =
        IntStream.range(0, useful.length)
            .filter(position -> Arrays.binarySearch(listed, useful[position]) < 0)
            .boxed()
            .max(Comparator.comparingDouble(relaxation.prices()::earnedBy))
            .stream()
            .mapToInt(position -> position)
            .findAny();
    int[] before = selection.chosen();
    try (Scratch scratch = new Scratch()) {
      Optional<BranchAndBound> tree =
          Shortlist.of(problem, listed, scratch).map(BranchAndBound::new);
      if (tree.isPresent()) {
        // Takes a better choice of so many if it finds one, and says whether it did.
        BiPredicate<Integer, Long> beats =
            (count, weight) -> {
              BranchAndBound.Outcome outcome = tree.get().search(count, weight);
              long withOthers =
                  rival.isEmpty() ? 0 : relaxation.prices().boundWith(rival.getAsInt(), count);
              bounds[count] = Math.min(bounds[count], Math.max(outcome.bound(), withOthers));
              outcome
                  .better()
                  .ifPresent(
                      better ->
                          selection.replaceWith(
                              Arrays.stream(better).map(i -> listed[i]).toArray()));
              return outcome.better().isPresent();
            };
        boolean shrinks = seeksFewest;
        while (shrinks && selection.size() > fewestPossible(enough)) {
          shrinks = beats.test(selection.size() - 1, enough - 1);
        }
        beats.test(selection.size(), selection.covered());
      }
    }
    // Fewer candidates cannot cover more.
    for (int count = bounds.length - 1; count > 0; count--) {
      bounds[count - 1] = Math.min(bounds[count - 1], bounds[count]);
    }
    return !Arrays.equals(before, selection.chosen());
  }

  private Solution solution() {
    int[] numbers = selection.chosen();
    selection.replaceWith();
    List<Solution.Chosen> chosen =
        new LazyGreedy(selection, numbers)
            .addUntil(() -> false).stream()
                .map(
                    offer ->
                        new Solution.Chosen(
                            offer.candidate(), offer.gain(), selection.alone(offer.candidate())))
                .toList();
    int most = chosen.size() + Math.min(chosen.size(), MOST_FURTHER);
    List<Long> further =
        new LazyGreedy(selection, useful)
            .addUntil(() -> selection.size() == most).stream().map(Offer::gain).toList();
    return new Solution(
        chosen,
        further,
        coverable,
        Arrays.stream(bounds).limit(chosen.size() + 1).boxed().toList());
  }
}
