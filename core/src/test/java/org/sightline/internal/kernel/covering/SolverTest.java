package org.sightline.internal.kernel.covering;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sightline.internal.testing.EverySubset;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.TableRow;

class SolverTest {
  private final Scratch scratch = new Scratch();

  @AfterEach
  void close() {
    scratch.close();
  }

  private Problem problemOf(EverySubset truth) {
    Problem problem = new Problem(Weights.of(truth.weights(), scratch), scratch);
    truth.views().forEach(problem::addCandidate);
    return problem;
  }

  private static List<Integer> numbersOf(Solution solution) {
    return solution.chosen().stream().map(Solution.Chosen::candidate).toList();
  }

  /** Each candidate covers a few stretches of cells, whose weights are even, uneven or partly 0. */
  private static EverySubset random(Random random, int candidates, int cells, int stretches) {
    int kind = random.nextInt(3);
    long[] weights =
        LongStream.generate(
                () -> kind == 0 ? 7 : kind == 1 ? random.nextInt(3) : random.nextLong(1L << 36))
            .limit(cells)
            .toArray();
    List<BitSet> views = new ArrayList<>();
    for (int i = 0; i < candidates; i++) {
      BitSet view = new BitSet();
      random
          .ints(stretches, 0, cells)
          .forEach(
              from ->
                  view.set(
                      from, Math.min(cells, from + 1 + random.nextInt(1 + cells / 2 / stretches))));
      views.add(view);
    }
    return new EverySubset(views, weights);
  }

  @Test
  void sanFranciscoReachesItsPublishedOptimumWhereGreedyFallsShort() {
    List<TableRow> tracts =
        TableRow.allIn(
            Path.of(Shared.path("cases/siting/SF_demand_205_centroid_uniform_weight.csv")));
    List<String> names = tracts.stream().map(tract -> tract.text("NAME")).toList();
    Map<String, BitSet> stores = new TreeMap<>();
    for (TableRow way :
        TableRow.allIn(
            Path.of(
                Shared.path(
                    "cases/siting/SF_network_distance_candidateStore_16_censusTract_205_new.csv")))) {
      stores
          .computeIfAbsent(way.text("name"), store -> new BitSet())
          .set(names.indexOf(way.text("DestinationName")), way.number("distance") <= 5000);
    }
    EverySubset truth =
        new EverySubset(
            List.copyOf(stores.values()),
            tracts.stream().mapToLong(tract -> (long) tract.number("POP2000")).toArray());
    Problem problem = problemOf(truth);
    Selection greedy = new Selection(problem);
    new LazyGreedy(greedy, problem.useful()).addUntil(() -> greedy.size() == 4);
    assertThat(greedy.covered()).isEqualTo(872_611);

    Solution solution = Solver.best(problem, 4, 1);
    assertThat(truth.covered(numbersOf(solution))).isEqualTo(875_247);
    assertThat(solution.covered()).isEqualTo(875_247);
    assertThat(solution.bounds().get(solution.chosen().size())).isEqualTo(875_247);
    BitSet covered = new BitSet();
    numbersOf(solution).forEach(store -> covered.or(truth.views().get(store)));
    assertThat(tracts.size() - covered.cardinality()).isEqualTo(21);
  }

  @Test
  void amongFewCandidatesTheChoiceIsTheBestAndIsProvenSo() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      EverySubset truth =
          random(random, 4 + random.nextInt(9), 1 + random.nextInt(300), 1 + random.nextInt(8));
      int count = 1 + random.nextInt(5);
      Solution solution = Solver.best(problemOf(truth), count, 1);
      List<Integer> chosen = numbersOf(solution);
      assertThat(
              List.of(
                  truth.covered(chosen),
                  solution.covered(),
                  solution.bounds().get(solution.chosen().size())))
          .as("seed " + seed)
          .containsOnly(truth.best(count));
      assertThat(solution.coverable()).isEqualTo(truth.best(truth.views().size()));
      for (int rank = 0; rank < chosen.size(); rank++) {
        List<Integer> others = new ArrayList<>(chosen);
        others.remove(rank);
        Solution.Chosen one = solution.chosen().get(rank);
        assertThat(one.gain())
            .isPositive()
            .isEqualTo(
                truth.covered(chosen.subList(0, rank + 1))
                    - truth.covered(chosen.subList(0, rank)));
        assertThat(one.alone()).isEqualTo(truth.covered(chosen) - truth.covered(others));
        assertThat(solution.bounds().get(rank)).isGreaterThanOrEqualTo(truth.best(rank));
      }
    }
  }

  @Test
  void amongFewCandidatesTheFewestAreFoundAndProvenSo() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      EverySubset truth =
          random(random, 4 + random.nextInt(8), 1 + random.nextInt(300), 1 + random.nextInt(8));
      long all = truth.best(truth.views().size());
      long wanted = (long) ((double) all * (0.3 + 0.8 * random.nextDouble()));
      Solution solution = Solver.fewest(problemOf(truth), wanted, 1);
      int fewest = truth.fewest(Math.min(wanted, all));
      assertThat(List.of(solution.chosen().size(), solution.fewestPossible()))
          .as("seed " + seed)
          .containsOnly(fewest);
      assertThat(truth.covered(numbersOf(solution))).isEqualTo(truth.best(fewest));
    }
  }

  @Test
  void amongMoreThanAShortlistTheBoundStillHolds() {
    for (int seed = 0; seed < 8; seed++) {
      EverySubset truth = random(new Random(seed), 80, 200, 5);
      long best = truth.best(3);
      Solution solution = Solver.best(problemOf(truth), 3, 1);
      assertThat(solution.covered()).isBetween((long) (0.99 * (double) best), best);
      assertThat(solution.bounds().get(solution.chosen().size()))
          .isBetween(best, (long) (1.05 * (double) best));
      assertThat(Solver.fewest(problemOf(truth), best, 1).fewestPossible()).isLessThanOrEqualTo(3);
    }
  }

  @Test
  void tooManyForASearchAreStillProvenNearlyTheFewest() {
    Random random = new Random(5);
    List<BitSet> stretches = new ArrayList<>();
    for (int from : random.ints(900, 0, 6000).toArray()) {
      BitSet stretch = new BitSet();
      stretch.set(from, Math.min(6000, from + 1 + random.nextInt(60)));
      stretches.add(stretch);
    }
    Solution solution =
        Solver.fewest(
            problemOf(
                new EverySubset(stretches, LongStream.generate(() -> 1).limit(6000).toArray())),
            5700,
            1);
    int chosen = solution.chosen().size();
    assertThat(chosen).isGreaterThan(Shortlist.MAX_CANDIDATES);
    assertThat(solution.fewestPossible()).isBetween(chosen * 93 / 100, chosen);
  }

  @Test
  void everyStepsPricesAreAProofAndTheLastAreTight() {
    for (int seed = 0; seed < 12; seed++) {
      // Several bands, so that candidates are handed from one to the next.
      EverySubset truth = random(new Random(seed), 6, 70_000, 9);
      Problem problem = problemOf(truth);
      long[] best = IntStream.rangeClosed(0, 3).mapToLong(truth::best).toArray();
      Relaxation relaxation =
          new Relaxation(new Pricing(problem, 1), new int[0], problem.useful(), 2, number -> 0);
      for (int step = 0; step < 200 && !relaxation.hasConverged(); step++, relaxation.step()) {
        for (int count = 0; count < best.length; count++) {
          assertThat(relaxation.prices().bound(count)).isGreaterThanOrEqualTo(best[count]);
        }
      }
      // No prices prove less than what some shares cover, so these are all but the tightest.
      assertThat((double) relaxation.prices().bound(2))
          .isBetween(relaxation.covered(), 1.005 * relaxation.covered());
    }
  }

  @Test
  void swapsUndoAGreedyMistakeAndTiesGoToTheEarlier() {
    // Greedy takes the middle one, and the two halves are each there twice.
    List<BitSet> views =
        Stream.of(0b0111111110L, 0b0000011111L, 0b1111100000L, 0b0000011111L, 0b1111100000L)
            .map(cells -> BitSet.valueOf(new long[] {cells}))
            .toList();
    Problem problem =
        problemOf(new EverySubset(views, LongStream.generate(() -> 1).limit(10).toArray()));
    Selection selection = new Selection(problem);
    for (int[] start : new int[][] {{0, 1}, {3, 4}}) {
      selection.replaceWith(start);
      new Swaps(selection).improve(10);
      assertThat(selection.chosen()).containsExactly(1, 2);
    }
    assertThat(numbersOf(Solver.best(problem, 2, 1))).containsExactly(1, 2);
    assertThat(numbersOf(Solver.best(problem, 5, 1))).containsExactly(1, 2);
    assertThat(Solver.fewest(problem, 0, 1).chosen()).isEmpty();
  }

  @Test
  void viewsThatOutgrowTheHeapGiveOneSolutionOnAnyThreads() {
    EverySubset truth = random(new Random(4), 40, 1_000_000, 60_000);
    Problem problem = problemOf(truth);
    assertThat(problem.entries() * Candidate.ENTRY_BYTES).isGreaterThan(6 << 20);
    Solution alone = Solver.best(problem, 2, 1);
    assertThat(alone.covered()).isEqualTo(truth.covered(numbersOf(alone)));
    assertThat(Solver.best(problem, 2, 3)).isEqualTo(alone);
  }
}
