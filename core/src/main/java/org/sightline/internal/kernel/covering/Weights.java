package org.sightline.internal.kernel.covering;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * The weight of each cell, stored in words of 64 cells. If all non-zero weights in a word are
 * equal, the weight is stored only once.
 */
public final class Weights {
  /** The number of 64-cell words in a band, the unit in which weights are set and processed. */
  public static final int BAND = 512;

  private static final int WORD_BYTES = Long.BYTES * Long.SIZE;

  private final Scratch scratch;
  private final long[] nonZeroCells;
  // For each 64-cell word, the common weight of its cells. If their weights differ, it is instead
  // the bitwise complement of the byte offset of those weights in the band's buffer.
  private final long[] uniform;
  private final ByteBuffer[] nonUniform;

  /** Creates weights for {@code words} words of 64 cells, all initially 0. */
  public Weights(int words, Scratch scratch) {
    this.scratch = scratch;
    nonZeroCells = new long[words];
    uniform = new long[words];
    nonUniform = new ByteBuffer[(words + BAND - 1) / BAND];
  }

  /** Creates weights from an array indexed by cell number. It is meant for small problems. */
  public static Weights of(long[] cells, Scratch scratch) {
    Weights weights = new Weights((cells.length + Long.SIZE - 1) / Long.SIZE, scratch);
    int size = BAND * Long.SIZE;
    for (int band = 0; band < weights.bands(); band++) {
      weights.set(band, Arrays.copyOfRange(cells, band * size, (band + 1) * size));
    }
    return weights;
  }

  /**
   * Sets the weights of one band of cells ({@link #BAND} words of 64 cells). Each band may be set
   * only once, but several threads may set different bands.
   */
  public void set(int band, long[] cells) {
    int first = band * BAND;
    int words = Math.min(BAND, words() - first);
    int bytes = 0;
    for (int word = 0; word < words; word++) {
      if (!setIfUniform(first + word, cells, word * Long.SIZE)) {
        uniform[first + word] = ~bytes;
        bytes += WORD_BYTES;
      }
    }
    ByteBuffer kept = Scratch.allocate(bytes);
    LongBuffer longs = kept.asLongBuffer();
    for (int word = 0; word < words; word++) {
      if (!isUniform(first + word)) {
        longs.put(cells, word * Long.SIZE, Long.SIZE);
      }
    }
    nonUniform[band] = scratch.keep(kept);
  }

  private boolean setIfUniform(int word, long[] cells, int from) {
    long mask = 0;
    long inAny = 0;
    long inAll = -1;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      long weight = cells[from + bit];
      if (weight != 0) {
        mask |= 1L << bit;
        inAny |= weight;
        inAll &= weight;
      }
    }
    nonZeroCells[word] = mask;
    uniform[word] = inAny;
    return mask == 0 || inAny == inAll;
  }

  public int words() {
    return uniform.length;
  }

  int bands() {
    return nonUniform.length;
  }

  /** Returns a bit mask of the cells in a 64-cell word that have a non-zero weight. */
  long nonZeroCells(int word) {
    return nonZeroCells[word];
  }

  boolean isUniform(int word) {
    return uniform[word] >= 0;
  }

  /** Returns the weight of one cell, which must be among the {@link #nonZeroCells}. */
  long ofCell(int word, int bit) {
    long weight = uniform[word];
    return weight >= 0 ? weight : nonUniform[word / BAND].getLong((int) ~weight + bit * Long.BYTES);
  }

  /** Sums the weights of the cells in {@code mask}, none of which may have a weight of 0. */
  long of(int word, long mask) {
    long weight = uniform[word];
    return weight >= 0 ? weight * Long.bitCount(mask) : ofNonUniform(word, mask);
  }

  private long ofNonUniform(int word, long mask) {
    long sum = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      sum += ofCell(word, Long.numberOfTrailingZeros(left));
    }
    return sum;
  }
}
