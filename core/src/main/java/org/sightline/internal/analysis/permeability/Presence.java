package org.sightline.internal.analysis.permeability;

import org.sightline.internal.base.grid.Noise;

/**
 * A bit set of the numbered {@linkplain Variants vegetation variants} in which one plant is
 * present. {@code low} has the bits of variants 0 to 63, and {@code high} has the rest.
 */
record Presence(long low, long high) {
  /**
   * Returns the vegetation variants whose number is greater than {@code permeability}, in percent,
   * so a plant that is 30% permeable is absent from variants 0 to 30. This is the rule of Růžičková
   * and others (2021).
   */
  static Presence above(double permeability) {
    int first = 1 + (int) permeability;
    return first < Long.SIZE ? new Presence(-1L << first, -1L) : new Presence(0, -1L << first);
  }

  /**
   * Picks at random the vegetation variants in which a plant is present: 100 minus {@code
   * permeability} (in percent) of variants 1 to 100, and the variant that has all plants.
   */
  static Presence drawn(double permeability, Noise noise) {
    long[] bits = {0, -1L << Variants.ALL};
    // Selection sampling: a variant is picked with probability (variants needed) / (variants left).
    for (int variant = 1, needed = 100 - (int) permeability; needed > 0; variant++) {
      if (noise.uniform(variant) * (Variants.ALL - variant) < needed) {
        bits[variant / Long.SIZE] |= 1L << variant;
        needed--;
      }
    }
    return new Presence(bits[0], bits[1]);
  }

  boolean includes(int variant) {
    return ((variant < Long.SIZE ? low : high) >>> variant & 1) != 0;
  }

  /** Returns the variants in which the plant's presence differs from the previous variant. */
  Presence changes() {
    return new Presence(low ^ low << 1, high ^ (high << 1 | low >>> (Long.SIZE - 1)));
  }

  Presence or(Presence other) {
    return new Presence(low | other.low, high | other.high);
  }
}
