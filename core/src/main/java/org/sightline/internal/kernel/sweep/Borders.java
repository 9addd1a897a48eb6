package org.sightline.internal.kernel.sweep;

import java.util.Arrays;

/**
 * The state, such as the current horizon, that a sweep passes across two edges of a tile. Each
 * visibility algorithm defines its own array layout. An empty array means that nothing blocks the
 * view.
 *
 * @param sideways the state passed to the next tile in the same row of tiles
 * @param onward the state passed to the next tile in the same column of tiles
 */
@SuppressWarnings("ArrayRecordComponent") // Never modified, and compared only by hasSameValues.
record Borders(double[] sideways, double[] onward) {
  static final double[] NOTHING = {};

  boolean hasSameValues(Borders other) {
    return Arrays.equals(sideways, other.sideways) && Arrays.equals(onward, other.onward);
  }

  /** Packs two arrays into one, for {@link #first} and {@link #second} to take apart. */
  static double[] pair(double[] first, double[] second) {
    double[] both = new double[1 + first.length + second.length];
    both[0] = first.length;
    System.arraycopy(first, 0, both, 1, first.length);
    System.arraycopy(second, 0, both, 1 + first.length, second.length);
    return both;
  }

  static double[] first(double[] pair) {
    return pair.length == 0 ? NOTHING : Arrays.copyOfRange(pair, 1, 1 + (int) pair[0]);
  }

  static double[] second(double[] pair) {
    return pair.length == 0 ? NOTHING : Arrays.copyOfRange(pair, 1 + (int) pair[0], pair.length);
  }
}
