package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Seeks the tightest {@link Prices}, by solving the problem in which a share of a candidate may be
 * chosen. The shares climb along what the candidates earn, in steps of Barzilai and Borwein's
 * length. The prices of every step are a proof, so the search may stop at any time.
 */
final class Relaxation {
  private static final double FIRST_RAMP = 1;
  private static final double LEAST_RAMP = 0x1p-8;
  private static final double FIRST_STEP = 0.5;
  private static final double MOST_STEP_GROWTH = 4;
  // A longer step would carry the shares right across the ramp, and learn nothing of its slope.
  private static final double MOST_STEP_PER_RAMP = 8;
  private static final double CLOSE_ENOUGH = 1e-3;
  private static final double[] BLENDS = {0.03, 0.1, 0.25, 0.5, 1};
  private static final int HALVINGS = 48;

  private final Pricing pricing;
  private final int free;
  // The free candidates and then the certain ones, with their shares.
  private final int[] numbers;
  private final double[] shares;
  private final double[] weights;
  private int count;
  private double ramp = FIRST_RAMP;
  private double step = FIRST_STEP;
  private Prices best;
  private double covered;
  // The prices of the last step, and the shares that they were for.
  private Prices latest;
  private double[] priced;

  /**
   * Starts from some shares, and takes the first step. Prices and shares go by a candidate's
   * position among the free ones.
   *
   * @param certain the candidates that are chosen in any case
   * @param free those to choose from, each of which covers something
   * @param count how many of those to choose
   * @param start from a candidate's number to its share
   */
  Relaxation(Pricing pricing, int[] certain, int[] free, int count, IntToDoubleFunction start) {
    this.pricing = pricing;
    this.free = free.length;
    this.count = count;
    numbers = IntStream.concat(Arrays.stream(free), Arrays.stream(certain)).toArray();
    weights =
        Arrays.stream(free)
            .mapToDouble(number -> (double) pricing.problem().candidate(number).weight())
            .toArray();
    shares = new double[numbers.length];
    Arrays.fill(shares, Pricing.CERTAIN);
    moveTo(Arrays.stream(free).mapToDouble(start).toArray());
    Pricing.Pass first = pricing.price(numbers, shares, this.free, ramp);
    best = first.prices();
    latest = best;
    priced = shares.clone();
    learnFrom(first);
  }

  /** The tightest prices so far. */
  Prices prices() {
    return best;
  }

  /** The most that any shares so far have covered. No prices give a lower bound than that. */
  double covered() {
    return covered;
  }

  double share(int position) {
    return shares[position];
  }

  /** Whether further steps could tighten the bound only a little. */
  boolean hasConverged() {
    return covered > (1 - CLOSE_ENOUGH) * best.estimate(count);
  }

  /**
   * The positions of the free candidates: the greatest share first, and then the greatest earnings.
   */
  IntStream ranking() {
    return IntStream.range(0, free)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(i -> -shares[i])
                .thenComparingDouble(i -> -best.earnedBy(i)))
        .mapToInt(i -> i);
  }

  /** Has the next steps choose so many. */
  void aimAt(int count) {
    covered = count < this.count ? 0 : covered;
    this.count = count;
  }

  void step() {
    double[] wanted = new double[free];
    Arrays.setAll(wanted, i -> shares[i] + step * latest.earnedBy(i) / weights[i]);
    moveTo(wanted);
    learnFrom(pricing.price(numbers, shares, free, ramp));
  }

  private void learnFrom(Pricing.Pass pass) {
    Prices before = latest;
    latest = pass.prices();
    covered = Math.max(covered, pass.covered());
    blendInLatest();
    double earned = 0;
    double distance = 0;
    double curvature = 0;
    for (int i = 0; i < free; i++) {
      earned += shares[i] * latest.earnedBy(i);
      double move = shares[i] - priced[i];
      distance += move * move * weights[i];
      curvature -= move * (latest.earnedBy(i) - before.earnedBy(i));
    }
    if (distance > 0) {
      double longest = Math.min(MOST_STEP_GROWTH * step, MOST_STEP_PER_RAMP * ramp);
      step = curvature > 0 ? Math.min(longest, distance / curvature) : longest;
    }
    priced = shares.clone();
    // A narrower ramp gives a tighter bound and shorter steps. It pays once the ramp makes most of
    // the gap.
    double dueToRamp = latest.granted() + earned - pass.covered();
    if (2 * dueToRamp > best.estimate(count) - pass.covered() && ramp > LEAST_RAMP) {
      ramp /= 2;
      step /= 2;
    }
  }

  /** Successive prices err in different ways, so a blend of them is tighter than any one. */
  private void blendInLatest() {
    Prices before = best;
    for (double share : BLENDS) {
      Prices blend = before.toward(latest, share);
      if (blend.estimate(count) >= best.estimate(count)) {
        return;
      }
      best = blend;
    }
  }

  /** Takes the shares nearest to those wanted that lie from 0 to 1 and add up to the count. */
  private void moveTo(double[] wanted) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < free; i++) {
      low = Math.min(low, (wanted[i] - 1) * weights[i]);
      high = Math.max(high, wanted[i] * weights[i]);
    }
    for (int round = 0; round < HALVINGS; round++) {
      double toll = (low + high) / 2;
      double sum = 0;
      for (int i = 0; i < free; i++) {
        shares[i] = Math.max(0, Math.min(1, wanted[i] - toll / weights[i]));
        sum += shares[i];
      }
      if (sum > count) {
        low = toll;
      } else {
        high = toll;
      }
    }
  }
}
