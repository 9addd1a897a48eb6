package org.sightline.internal.kernel.covering;

import java.util.Arrays;

/**
 * An upper bound on the weight that any choice of candidates can cover, by Lagrangian relaxation.
 *
 * <p>Each cell's weight is split into a granted part, which counts whether or not the cell is
 * covered, and a price. A candidate's earnings are the sum of the prices of its cells. However the
 * weights are split, a choice covers at most the total granted weight plus its candidates'
 * earnings.
 */
final class Prices {
  // Upper bounds are multiplied by this factor, so that rounding errors cannot make them too low.
  private static final double MARGIN = 1 + 1e-9;

  private final double granted;
  private final double[] earnings;
  // Element k is the sum of the k greatest earnings. A candidate earns the prices of its cells.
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

  /** Like {@link #bound}, but without the safety margin for rounding errors. */
  double estimate(int count) {
    return granted + best[Math.min(count, earnings.length)];
  }

  /** Returns an upper bound on the weight that {@code count} candidates can cover. */
  long bound(int count) {
    return safe(estimate(count));
  }

  /** Like {@link #bound}, but only for choices that include {@code candidate}. */
  long boundWith(int candidate, int count) {
    return safe(Math.min(estimate(count), estimate(count - 1) + earnings[candidate]));
  }

  /** Like {@link #bound}, but only for choices that exclude {@code candidate}. */
  long boundWithout(int candidate, int count) {
    return safe(Math.min(estimate(count), estimate(count + 1) - earnings[candidate]));
  }

  private static long safe(double estimate) {
    return (long) (estimate * MARGIN);
  }

  /**
   * Interpolates linearly between these prices ({@code share} = 0) and {@code other} ({@code share}
   * = 1). The result is also a valid bound.
   */
  Prices toward(Prices other, double share) {
    double[] mixed = new double[earnings.length];
    Arrays.setAll(mixed, i -> earnings[i] + share * (other.earnings[i] - earnings[i]));
    return new Prices(granted + share * (other.granted - granted), mixed);
  }
}
