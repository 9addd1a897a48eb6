package org.sightline.internal.kernel.covering;

/** The runs of neighbouring cells in a mask that is not 0, from the lowest bit up. */
final class Runs {
  private Runs() {}

  /** The first run's first bit. */
  static int start(long mask) {
    return Long.numberOfTrailingZeros(mask);
  }

  /** The bit after the first run's last, which may be 64. */
  static int end(long mask) {
    return Long.numberOfTrailingZeros(~(mask | (mask - 1)));
  }

  /** The mask without its first run. */
  static long afterFirst(long mask) {
    long filled = mask | (mask - 1);
    return filled & (filled + 1);
  }
}
