package org.sightline.internal.analysis.permeability;

import org.sightline.internal.base.grid.Noise;

/**
 * The variants that a plant is in, as one bit for each: 0 to 63 in {@code low}, and the rest in
 * {@code high}.
 */
record Presence(long low, long high) {
  /**
   * Puts a plant in every variant whose number is above its permeability in percent, as the paper
   * does.
   */
  static Presence above(double permeability) {
    int first = 1 + (int) permeability;
    return first < Long.SIZE ? new Presence(-1L << first, -1L) : new Presence(0, -1L << first);
  }

  /** Puts a plant in as many variants as {@link #above} does, but in ones drawn at random. */
  static Presence drawn(double permeability, Noise noise) {
    long[] bits = {0, -1L << Variants.ALL};
    // Selection sampling: each variant's chance is the number still needed over the number left.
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

  /**
   * Returns the variants in which the plant appears or disappears, compared with the variant
   * before.
   */
  Presence changes() {
    return new Presence(low ^ low << 1, high ^ (high << 1 | low >>> (Long.SIZE - 1)));
  }

  Presence or(Presence other) {
    return new Presence(low | other.low, high | other.high);
  }
}
