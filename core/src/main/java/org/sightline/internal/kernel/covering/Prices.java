package org.sightline.internal.kernel.covering;

import java.util.Arrays;

/**
 * A proof of how much any choice can cover, by Lagrange's relaxation. Each cell's weight is divided
 * into a part that is granted outright and a price, which every chosen candidate that covers it
 * earns. A choice covers no more than what is granted plus what its candidates earn, however the
 * weights are divided.
 */
final class Prices {
  // Far more than the sums can have lost to rounding.
  private static final double MARGIN = 1 + 1e-9;

  private final double granted;
  private final double[] earnings;
  // What the best 0, 1, 2 and so on of the candidates earn together.
  private final double[] best;

  Prices(double granted, double[] earnings) {
    this.granted = granted;
    this.earnings = earnings;
    double[] sorted = earnings.clone();
    Arrays.sort(sorted);
    best = new double[sorted.length + 1];
    for (int count = 1; count < best.length; count++) {
      best[count] = best[count - 1] + sorted[sorted.length - count];
    }
  }

  double granted() {
    return granted;
  }

  double earnedBy(int candidate) {
    return earnings[candidate];
  }

  /** The bound for so many candidates, before it is made safe. */
  double estimate(int count) {
    return granted + best[Math.min(count, earnings.length)];
  }

  /** The most that so many candidates can cover. */
  long bound(int count) {
    return safe(estimate(count));
  }

  /** The most that so many candidates can cover, if this one is among them. */
  long boundWith(int candidate, int count) {
    return safe(Math.min(estimate(count), estimate(count - 1) + earnings[candidate]));
  }

  /** The most that so many candidates can cover, if this one is not among them. */
  long boundWithout(int candidate, int count) {
    return safe(Math.min(estimate(count), estimate(count + 1) - earnings[candidate]));
  }

  private static long safe(double estimate) {
    return (long) (estimate * MARGIN);
  }

  /**
   * The proof whose division of each weight lies a share of the way from this one's to another's.
   */
  Prices toward(Prices other, double share) {
    double[] mixed = new double[earnings.length];
    Arrays.setAll(mixed, i -> earnings[i] + share * (other.earnings[i] - earnings[i]));
    return new Prices(granted + share * (other.granted - granted), mixed);
  }
}
