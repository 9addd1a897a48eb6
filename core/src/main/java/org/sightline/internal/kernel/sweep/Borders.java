package org.sightline.internal.kernel.sweep;

import java.util.Arrays;

/**
 * What a sweep hands on across two sides of a tile, such as the horizon so far. Each method has its
 * own layout. An empty array means that nothing is in the way.
 *
 * @param sideways passes between neighbours in a row of tiles
 * @param onward passes between neighbours in a column of tiles
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content below, and never changed.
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
