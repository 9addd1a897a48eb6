package org.sightline.internal.base.grid;

/**
 * Random values that are a function of what they are drawn for, never of the order of work.
 *
 * <p>The JDK's generators are not used because they give a sequence, not a value for a key, and
 * SplittableRandom does not promise the same bits in every release.
 */
public final class Noise {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final long state;

  private Noise(long state) {
    this.state = state;
  }

  /** Returns the source of values for one purpose, independent of that for any other. */
  public static Noise of(long seed, String purpose) {
    return new Noise(mix(seed)).at(purpose.hashCode());
  }

  /** Returns an independent source for one key, such as the number of a realization or a plant. */
  public Noise at(long key) {
    return new Noise(bits(key));
  }

  public Noise at(int column, int row) {
    return at((long) row << 32 ^ (column & 0xFFFFFFFFL));
  }

  /**
   * Returns a value from 0 up to, but without, 1. The same {@code draw} always gives the same
   * value.
   */
  public double uniform(int draw) {
    return (bits(draw) >>> 11) * 0x1p-53;
  }

  /**
   * Returns this source's one Gaussian value, with mean 0 and standard deviation 1. It uses the
   * polar method of Marsaglia and Bray, "A convenient method for generating normal variables", SIAM
   * Review 6(3), 1964.
   */
  public double gaussian() {
    for (int draw = 0; ; draw += 2) {
      double a = 2 * uniform(draw) - 1;
      double b = 2 * uniform(draw + 1) - 1;
      double square = a * a + b * b;
      if (square > 0 && square < 1) {
        // StrictMath gives the same bits on every worker.
        return a * Math.sqrt(-2 * StrictMath.log(square) / square);
      }
    }
  }

  private long bits(long key) {
    return mix(state + mix(key));
  }

  // The SplitMix64 step.
  private static long mix(long value) {
    long z = value + GOLDEN;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
