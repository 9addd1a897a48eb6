package org.sightline.internal.kernel.covering;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * A branch-and-bound search over the candidates of a {@link Shortlist}, with a fixed budget of
 * operations. It explores the branch with the highest bound first, so that the upper bound is as
 * tight as possible if the budget runs out.
 */
final class BranchAndBound {
  private static final long MAX_EFFORT = 300_000_000;
  // The operations charged to the search's budget for each step of a Relaxation, in addition to
  // those of the step's pass over the cells.
  private static final long EFFORT_PER_STEP = 10_000;
  private static final int MIN_STEPS = 6;
  private static final int MAX_STEPS = 30;

  private final Problem problem;
  private final Pricing pricing;
  private final PriorityQueue<Branch> branches =
      new PriorityQueue<>(Comparator.comparingLong(Branch::bound).reversed());
  private long effort;
  private int count;
  private long toBeat;
  private long found;

  /**
   * A node of the search tree: the choices that include every {@code certain} candidate, and any
   * subset of the {@code free} ones.
   *
   * @param certain a bit mask of the candidates that must be chosen
   * @param free a bit mask of the undecided candidates
   * @param shares maps a candidate's number to the fraction of it, from 0 to 1, that is chosen when
   *     this node's {@link Relaxation} starts
   */
  private record Branch(long certain, long free, long bound, IntToDoubleFunction shares) {}

  /**
   * The result of a search.
   *
   * @param better the best choice found, or empty if none covers more than the weight passed to
   *     {@link BranchAndBound#search}
   * @param bound an upper bound on the weight that any choice covers. It is never below the weight
   *     passed to the search.
   */
  record Outcome(Optional<int[]> better, long bound) {}

  BranchAndBound(Problem problem) {
    this.problem = problem;
    pricing = new Pricing(problem, 1);
  }

  /**
   * Searches for the best choice of {@code count} candidates that covers more than {@code weight}.
   * All calls share one budget of operations.
   */
  Outcome search(int count, long weight) {
    this.count = count;
    toBeat = weight;
    found = 0;
    branches.clear();
    branches.add(new Branch(0, -1L >>> (Long.SIZE - problem.size()), Long.MAX_VALUE, number -> 0));
    while (highestBound() > toBeat && effort < MAX_EFFORT) {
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
    while (steps < MAX_STEPS
        && relaxation.prices().bound(wanted) > toBeat
        && (steps < MIN_STEPS || relaxation.covered() <= (double) toBeat)) {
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
   * Fixes each candidate that the Lagrangian bounds prove must be included or excluded, and then
   * branches on the remaining candidate that the relaxation leaves most undecided.
   */
  private void divide(Branch branch, int[] free, int wanted, Relaxation relaxation) {
    Prices prices = relaxation.prices();
    long certain = branch.certain();
    long open = 0;
    int pivot = 0;
    double maxUncertainty = -1;
    double[] shares = new double[problem.size()];
    for (int i = 0; i < free.length; i++) {
      shares[free[i]] = relaxation.share(i);
      if (prices.boundWithout(i, wanted) <= toBeat) {
        certain |= 1L << free[i];
      } else if (prices.boundWith(i, wanted) > toBeat) {
        open |= 1L << free[i];
        double uncertainty = relaxation.share(i) * (1 - relaxation.share(i)) * prices.earnedBy(i);
        if (uncertainty > maxUncertainty) {
          maxUncertainty = uncertainty;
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
    long boundWith = Math.min(branch.bound(), prices.boundWith(pivot, wanted));
    long boundWithout = Math.min(branch.bound(), prices.boundWithout(pivot, wanted));
    branches.add(new Branch(certain | bit, open ^ bit, boundWith, start));
    branches.add(new Branch(certain, open ^ bit, boundWithout, start));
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
