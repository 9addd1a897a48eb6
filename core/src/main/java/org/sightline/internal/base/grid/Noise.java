package org.sightline.internal.base.grid;

/**
 * Pseudo-random values that depend only on a seed and keys, never on the order of evaluation.
 *
 * <p>The JDK's generators are not used because they produce a sequence rather than a value per key,
 * and SplittableRandom does not guarantee the same output in every release.
 */
public final class Noise {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final long state;

  private Noise(long state) {
    this.state = state;
  }

  /** Returns a random source for a seed. Each {@code purpose} gives independent values. */
  public static Noise of(long seed, String purpose) {
    return new Noise(mix(seed)).at(purpose.hashCode());
  }

  /** Returns an independent random source for a key, such as a simulation's or a plant's index. */
  public Noise at(long key) {
    return new Noise(bits(key));
  }

  public Noise at(int column, int row) {
    return at((long) row << 32 ^ (column & 0xFFFFFFFFL));
  }

  /** Returns a uniform value in [0, 1). The same {@code draw} index always gives the same value. */
  public double uniform(int draw) {
    return (bits(draw) >>> 11) * 0x1p-53;
  }

  /**
   * Returns a standard normal value, which is the same on every call to this source. It uses the
   * polar method of Marsaglia and Bray, "A convenient method for generating normal variables", SIAM
   * Review 6(3), 1964.
   */
  public double gaussian() {
    for (int draw = 0; ; draw += 2) {
      double a = 2 * uniform(draw) - 1;
      double b = 2 * uniform(draw + 1) - 1;
      double square = a * a + b * b;
      if (square > 0 && square < 1) {
        // Unlike Math.log, StrictMath.log gives bit-identical results on every machine.
        return a * Math.sqrt(-2 * StrictMath.log(square) / square);
      }
    }
  }

  private long bits(long key) {
    return mix(state + mix(key));
  }

  // Scrambles the bits with one step of the SplitMix64 generator.
  private static long mix(long value) {
    long z = value + GOLDEN;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
