package org.sightline.internal.kernel.covering;

/** Iterates over the runs of consecutive set bits in a non-zero mask, from the lowest bit up. */
final class BitRuns {
  private BitRuns() {}

  /** Returns the index of the first bit of the lowest run of set bits. */
  static int start(long mask) {
    return Long.numberOfTrailingZeros(mask);
  }

  /** Returns the index just past the lowest run of set bits, which may be 64. */
  static int end(long mask) {
    return Long.numberOfTrailingZeros(~(mask | (mask - 1)));
  }

  /** Returns {@code mask} with its lowest run of set bits cleared. */
  static long afterFirst(long mask) {
    long filled = mask | (mask - 1);
    return filled & (filled + 1);
  }
}
