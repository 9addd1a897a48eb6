package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.wire.SeenValues;

/** A fixed-point sum with 52 fractional bits, which does not depend on the order of terms. */
final class FixedSum {
  private static final int PLACES = 52;
  private static final double PARTS_PER_UNIT = 0x1p52;

  private long whole;
  private long parts;

  /**
   * Adds a term, whose magnitude must be below 2^63.
   *
   * @throws ArithmeticException if the magnitude of the sum reaches 2^63
   */
  void add(double term) {
    double floor = Math.floor(term);
    add((long) floor, (long) ((term - floor) * PARTS_PER_UNIT));
  }

  void add(SeenValues.Sum other) {
    add(other.getWhole(), other.getParts());
  }

  private void add(long moreWhole, long moreParts) {
    long allParts = parts + moreParts;
    whole = Math.addExact(whole, moreWhole + (allParts >>> PLACES));
    parts = allParts & ((1L << PLACES) - 1);
  }

  double value() {
    return (double) whole + (double) parts / PARTS_PER_UNIT;
  }

  SeenValues.Sum toMessage() {
    return SeenValues.Sum.newBuilder().setWhole(whole).setParts(parts).build();
  }
}
