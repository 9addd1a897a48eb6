package org.sightline.internal.kernel.covering;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * The weight of each cell. A word whose cells that matter all weigh the same takes no more room
 * than one.
 */
public final class Weights {
  /** Weights are set, and gone through, in bands of so many words. */
  public static final int BAND = 512;

  private static final int WORD_BYTES = Long.BYTES * Long.SIZE;

  private final Scratch scratch;
  private final long[] wanted;
  // A word's one weight, or else the complement of where its cells' weights begin among its band's.
  private final long[] even;
  private final ByteBuffer[] uneven;

  /** Weights of 0 for so many words. */
  public Weights(int words, Scratch scratch) {
    this.scratch = scratch;
    wanted = new long[words];
    even = new long[words];
    uneven = new ByteBuffer[(words + BAND - 1) / BAND];
  }

  /** The weights of a few cells, by their numbers. */
  public static Weights of(long[] cells, Scratch scratch) {
    Weights weights = new Weights((cells.length + Long.SIZE - 1) / Long.SIZE, scratch);
    int size = BAND * Long.SIZE;
    for (int band = 0; band < weights.bands(); band++) {
      weights.set(band, Arrays.copyOfRange(cells, band * size, (band + 1) * size));
    }
    return weights;
  }

  /** Sets the weights of a band's cells, once. Several threads may set different bands. */
  public void set(int band, long[] cells) {
    int first = band * BAND;
    int words = Math.min(BAND, words() - first);
    int bytes = 0;
    for (int word = 0; word < words; word++) {
      if (!setIfEven(first + word, cells, word * Long.SIZE)) {
        even[first + word] = ~bytes;
        bytes += WORD_BYTES;
      }
    }
    ByteBuffer kept = Scratch.allocate(bytes);
    LongBuffer longs = kept.asLongBuffer();
    for (int word = 0; word < words; word++) {
      if (!isEven(first + word)) {
        longs.put(cells, word * Long.SIZE, Long.SIZE);
      }
    }
    uneven[band] = scratch.keep(kept);
  }

  private boolean setIfEven(int word, long[] cells, int from) {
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
    wanted[word] = mask;
    even[word] = inAny;
    return mask == 0 || inAny == inAll;
  }

  public int words() {
    return even.length;
  }

  int bands() {
    return uneven.length;
  }

  /** The cells of a word that have any weight. */
  long wanted(int word) {
    return wanted[word];
  }

  boolean isEven(int word) {
    return even[word] >= 0;
  }

  /** The weight of a {@linkplain #wanted wanted} cell. */
  long ofCell(int word, int bit) {
    long weight = even[word];
    return weight >= 0 ? weight : uneven[word / BAND].getLong((int) ~weight + bit * Long.BYTES);
  }

  /** The weight of some {@linkplain #wanted wanted} cells of a word. */
  long of(int word, long mask) {
    long weight = even[word];
    return weight >= 0 ? weight * Long.bitCount(mask) : ofUneven(word, mask);
  }

  private long ofUneven(int word, long mask) {
    long sum = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      sum += ofCell(word, Long.numberOfTrailingZeros(left));
    }
    return sum;
  }
}
