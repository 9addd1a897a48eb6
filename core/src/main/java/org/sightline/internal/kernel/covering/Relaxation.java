package org.sightline.internal.kernel.covering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Searches for the {@link Prices} that give the tightest upper bound, by solving the relaxed
 * problem in which a fraction, or share, of each candidate may be chosen. It uses projected
 * gradient ascent with Barzilai-Borwein step lengths, where the gradient is each candidate's sum of
 * cell prices. The prices of every step give a valid bound, so the search may stop at any time.
 */
final class Relaxation {
  private static final double FIRST_RAMP = 1;
  private static final double MIN_RAMP = 0x1p-8;
  private static final double FIRST_STEP = 0.5;
  private static final double MAX_STEP_GROWTH = 4;
  // The maximum step length, as a multiple of the width of the ramp: the range of a cell's coverage
  // over which its price falls to 0 (see Pricing). A longer step would jump right across the ramp,
  // and give no information about its slope.
  private static final double MAX_STEP_PER_RAMP = 8;
  private static final double CONVERGENCE_TOLERANCE = 1e-3;
  private static final double[] BLENDS = {0.03, 0.1, 0.25, 0.5, 1};
  private static final int HALVINGS = 48;

  private final Pricing pricing;
  private final int free;
  // The candidates' numbers, and the fraction of each that is chosen. Undecided ones come first,
  // followed by those that must be chosen.
  private final int[] numbers;
  private final double[] shares;
  private final double[] weights;
  private int count;
  private double ramp = FIRST_RAMP;
  private double step = FIRST_STEP;
  private Prices best;
  private double covered;
  // The Lagrangian prices from the most recent step, and the candidates' chosen fractions from
  // which they were computed.
  private Prices latest;
  private double[] priced;

  /**
   * Creates a relaxation, and computes the prices for its initial shares (the chosen fraction of
   * each candidate). Prices and shares are indexed by a candidate's position in {@code free}.
   *
   * @param certain the candidates that must be chosen
   * @param free the candidates to choose from, each of which must cover some weight
   * @param count how many of the {@code free} candidates to choose
   * @param start maps a candidate's number to its initial share
   */
  Relaxation(Pricing pricing, int[] certain, int[] free, int count, IntToDoubleFunction start) {
    this.pricing = pricing;
    this.free = free.length;
    this.count = count;
    numbers = IntStream.concat(Arrays.stream(free), Arrays.stream(certain)).toArray();
    weights = pricing.problem().weightsOf(free);
    shares = new double[numbers.length];
    Arrays.fill(shares, Pricing.CERTAIN);
    moveTo(Arrays.stream(free).mapToDouble(start).toArray());
    Pricing.Pass first = pricing.price(numbers, shares, this.free, ramp);
    best = first.prices();
    latest = best;
    priced = shares.clone();
    learnFrom(first);
  }

  /** Returns the prices that give the tightest bound found yet. */
  Prices prices() {
    return best;
  }

  /**
   * Returns the greatest weight that any step's fractional choice has covered. No prices can give
   * an upper bound below this value.
   */
  double covered() {
    return covered;
  }

  double share(int position) {
    return shares[position];
  }

  /** Returns whether further steps could tighten the bound by less than 0.1%. */
  boolean hasConverged() {
    return covered > (1 - CONVERGENCE_TOLERANCE) * best.estimate(count);
  }

  /**
   * Returns the indexes of the undecided candidates, most promising first: by their chosen
   * fraction, and then by the sum of their cells' prices.
   */
  IntStream ranking() {
    return IntStream.range(0, free)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(i -> -shares[i])
                .thenComparingDouble(i -> -best.earnedBy(i)))
        .mapToInt(i -> i);
  }

  /** Sets the number of candidates that later steps choose. */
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
      double longest = Math.min(MAX_STEP_GROWTH * step, MAX_STEP_PER_RAMP * ramp);
      step = curvature > 0 ? Math.min(longest, distance / curvature) : longest;
    }
    priced = shares.clone();
    // The ramp is the range of a cell's coverage over which its price falls to 0. A narrower ramp
    // gives a tighter bound, but needs shorter steps, so halve it only when its width causes more
    // than half of the gap between the bound and the covered weight.
    double dueToRamp = latest.granted() + earned - pass.covered();
    if (2 * dueToRamp > best.estimate(count) - pass.covered() && ramp > MIN_RAMP) {
      ramp /= 2;
      step /= 2;
    }
  }

  /**
   * Blends the latest prices into the best ones. Successive steps err in different directions, so a
   * blend gives a tighter bound than any single step.
   */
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

  /**
   * Sets the candidates' chosen fractions as near to {@code wanted} as possible, such that each is
   * from 0 to 1 and their sum is {@link #count}.
   */
  private void moveTo(double[] wanted) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < free; i++) {
      low = Math.min(low, (wanted[i] - 1) * weights[i]);
      high = Math.max(high, wanted[i] * weights[i]);
    }
    for (int round = 0; round < HALVINGS; round++) {
      double multiplier = (low + high) / 2;
      double sum = 0;
      for (int i = 0; i < free; i++) {
        shares[i] = Math.max(0, Math.min(1, wanted[i] - multiplier / weights[i]));
        sum += shares[i];
      }
      if (sum > count) {
        low = multiplier;
      } else {
        high = multiplier;
      }
    }
  }
}
