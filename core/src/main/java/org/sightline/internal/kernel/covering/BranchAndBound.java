package org.sightline.internal.kernel.covering;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * Searches all choices among a {@link Shortlist}, as far as its effort goes. It takes the branch
 * with the highest bound first, so the bound that is left when it stops is as low as it can be.
 */
final class BranchAndBound {
  private static final long MOST_EFFORT = 300_000_000;
  // What a step costs beside going through the cells.
  private static final long EFFORT_PER_STEP = 10_000;
  private static final int LEAST_STEPS = 6;
  private static final int MOST_STEPS = 30;

  private final Problem problem;
  private final Pricing pricing;
  private final PriorityQueue<Branch> branches =
      new PriorityQueue<>(Comparator.comparingLong(Branch::bound).reversed());
  private long effort;
  private int count;
  private long toBeat;
  private long found;

  /**
   * The choices that have all of the certain candidates, and otherwise only free ones.
   *
   * @param certain a bit for each candidate, as with the free ones
   * @param shares where its relaxation starts
   */
  private record Branch(long certain, long free, long bound, IntToDoubleFunction shares) {}

  /**
   * What a search has come to.
   *
   * @param better the best choice that was found, if any beats the weight given
   * @param bound what no choice exceeds. It is at least the weight given.
   */
  record Outcome(Optional<int[]> better, long bound) {}

  BranchAndBound(Problem problem) {
    this.problem = problem;
    pricing = new Pricing(problem, 1);
  }

  /**
   * Seeks the best choice of so many that covers more than a weight. All searches share one effort.
   */
  Outcome search(int count, long weight) {
    this.count = count;
    toBeat = weight;
    found = 0;
    branches.clear();
    branches.add(new Branch(0, -1L >>> (Long.SIZE - problem.size()), Long.MAX_VALUE, number -> 0));
    while (highestBound() > toBeat && effort < MOST_EFFORT) {
      explore(branches.remove());
    }
    return new Outcome(
        found == 0 ? Optional.empty() : Optional.of(numbersIn(found)),
        Math.max(toBeat, highestBound()));
  }

  private long highestBound() {
    return branches.isEmpty() ? 0 : branches.element().bound();
  }

  private void explore(Branch branch) {
    int[] free = numbersIn(branch.free());
    int wanted = count - Long.bitCount(branch.certain());
    if (wanted == 0 || wanted >= free.length) {
      consider(branch.certain() | (wanted == 0 ? 0 : branch.free()));
      return;
    }
    Relaxation relaxation =
        new Relaxation(pricing, numbersIn(branch.certain()), free, wanted, branch.shares());
    int steps = 1;
    while (steps < MOST_STEPS
        && relaxation.prices().bound(wanted) > toBeat
        && (steps < LEAST_STEPS || relaxation.covered() <= (double) toBeat)) {
      relaxation.step();
      steps++;
    }
    effort += steps * (pricing.effort() + EFFORT_PER_STEP);
    consider(
        relaxation.ranking().limit(wanted).mapToLong(i -> 1L << free[i]).sum() | branch.certain());
    if (relaxation.prices().bound(wanted) > toBeat) {
      divide(branch, free, wanted, relaxation);
    }
  }

  /**
   * Settles the candidates that the prices decide, and branches on the one that is most in doubt.
   */
  private void divide(Branch branch, int[] free, int wanted, Relaxation relaxation) {
    Prices prices = relaxation.prices();
    long certain = branch.certain();
    long open = 0;
    int pivot = 0;
    double mostDoubt = -1;
    double[] shares = new double[problem.size()];
    for (int i = 0; i < free.length; i++) {
      shares[free[i]] = relaxation.share(i);
      if (prices.boundWithout(i, wanted) <= toBeat) {
        certain |= 1L << free[i];
      } else if (prices.boundWith(i, wanted) > toBeat) {
        open |= 1L << free[i];
        double doubt = relaxation.share(i) * (1 - relaxation.share(i)) * prices.earnedBy(i);
        if (doubt > mostDoubt) {
          mostDoubt = doubt;
          pivot = i;
        }
      }
    }
    if (Long.bitCount(certain) > count) {
      return;
    }
    if (open == 0 || Long.bitCount(certain) == count) {
      consider(certain);
      return;
    }
    long bit = 1L << free[pivot];
    IntToDoubleFunction start = number -> shares[number];
    branches.add(
        new Branch(
            certain | bit,
            open ^ bit,
            Math.min(branch.bound(), prices.boundWith(pivot, wanted)),
            start));
    branches.add(
        new Branch(
            certain,
            open ^ bit,
            Math.min(branch.bound(), prices.boundWithout(pivot, wanted)),
            start));
  }

  private void consider(long choice) {
    effort += pricing.effort();
    long covered = problem.covered(numbersIn(choice));
    if (covered > toBeat) {
      toBeat = covered;
      found = choice;
    }
  }

  private static int[] numbersIn(long set) {
    return BitSet.valueOf(new long[] {set}).stream().toArray();
  }
}
