package org.sightline.internal.model.terrain;

import java.util.BitSet;

/** A set of longitudes, to a tenth of a degree. */
final class LongitudeSet {
  private static final int STEPS = 3600;

  private final double turn;
  private final BitSet steps = new BitSet(STEPS);

  /** Creates an empty set. {@code turn} is 360 degrees in the unit of the longitudes. */
  LongitudeSet(double turn) {
    this.turn = turn;
  }

  /** Adds the longitudes from west to east, and a tenth of a degree more on either side. */
  void add(double west, double east) {
    int first = Math.floorMod(step(west) - 1, STEPS);
    int end = first + (int) Math.min(STEPS, step(east) - step(west) + 3);
    steps.set(first, Math.min(STEPS, end));
    steps.set(0, Math.max(0, end - STEPS));
  }

  boolean contains(double longitude) {
    return steps.get(Math.floorMod(step(longitude), STEPS));
  }

  boolean isEmpty() {
    return steps.isEmpty();
  }

  boolean isFull() {
    return steps.cardinality() == STEPS;
  }

  /** Returns the longitude that is farthest from all those in the set, which must not be empty. */
  double middleOfWidestGap() {
    int widest = 0;
    double middle = 0;
    for (int at = steps.nextSetBit(0), before = steps.length() - 1 - STEPS;
        at >= 0;
        before = at, at = steps.nextSetBit(at + 1)) {
      if (at - before > widest) {
        widest = at - before;
        middle = (at + before + 1) / 2.0;
      }
    }
    return middle * turn / STEPS;
  }

  private long step(double longitude) {
    return (long) Math.floor(longitude / turn * STEPS);
  }
}
