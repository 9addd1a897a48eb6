package org.sightline.internal.base.tally;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A fixed-point sum with 52 fractional bits, which does not depend on the order of its terms. */
public final class FixedSum {
  private static final int PLACES = 52;
  private static final long DIGIT_MASK = (1L << PLACES) - 1;
  private static final double BASE = 0x1p52;

  // The three digits of the sum in base 2^52. Only the highest may be negative.
  private long high;
  private long whole;
  private long parts;

  /** Adds a term. The magnitudes of all terms together must be below 2^115. */
  public void add(double term) {
    double floor = Math.floor(term);
    long above = (long) (floor / BASE);
    add(above, (long) (floor - (double) above * BASE), (long) ((term - floor) * BASE));
  }

  /** Adds a sum that {@link #writeTo} wrote, and that {@code digits} now supplies. */
  public void addFrom(LongSupplier digits) {
    add(digits.getAsLong(), digits.getAsLong(), digits.getAsLong());
  }

  private void add(long moreHigh, long moreWhole, long moreParts) {
    long allParts = parts + moreParts;
    long allWhole = whole + moreWhole + (allParts >> PLACES);
    high += moreHigh + (allWhole >> PLACES);
    whole = allWhole & DIGIT_MASK;
    parts = allParts & DIGIT_MASK;
  }

  public double value() {
    return (double) high * BASE + (double) whole + (double) parts / BASE;
  }

  /** Writes the sum as three numbers. */
  public void writeTo(LongConsumer digits) {
    digits.accept(high);
    digits.accept(whole);
    digits.accept(parts);
  }
}
