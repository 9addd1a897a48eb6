package org.sightline.internal.base.tally;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Counts how many sets contain each cell, up to {@link #MAX_SETS}. Each binary digit of the counts
 * is a set of its own, so adding a set takes a few operations for every 64 cells.
 */
final class BitCounts {
  static final int MAX_SETS = 255;

  // For each byte, a word in which each of the byte's bits has a byte of its own.
  private static final long[] SPREAD = new long[1 << Byte.SIZE];

  static {
    for (int bits = 1; bits < SPREAD.length; bits++) {
      SPREAD[bits] = SPREAD[bits >> 1] << Byte.SIZE | (bits & 1);
    }
  }

  private final int words;
  // The digits, lowest first. A digit is added only when a count could need it.
  private long[][] digits = {};
  private int sets;

  BitCounts(int cells) {
    words = (cells + Long.SIZE - 1) / Long.SIZE;
  }

  boolean isFull() {
    return sets == MAX_SETS;
  }

  void add(BitSet cells) {
    sets++;
    if (sets >> digits.length != 0) {
      digits = Arrays.copyOf(digits, digits.length + 1);
      digits[digits.length - 1] = new long[words];
    }
    long[] carries = cells.toLongArray();
    int first = cells.nextSetBit(0) / Long.SIZE;
    for (long[] digit : digits) {
      addCarries(digit, carries, first);
    }
  }

  // Both arrays use the same index, so that the JIT compiler can vectorize the loop.
  private static void addCarries(long[] digit, long[] carries, int first) {
    for (int i = first; i < carries.length; i++) {
      long before = digit[i];
      digit[i] = before ^ carries[i];
      carries[i] &= before;
    }
  }

  /** Adds each cell's count to its entry in {@code totals}. */
  void addTo(long[] totals) {
    for (int word = 0; word < words; word++) {
      long any = 0;
      for (long[] digit : digits) {
        any |= digit[word];
      }
      while (any != 0) {
        int shift = Long.numberOfTrailingZeros(any) & -Byte.SIZE;
        addEightCells(word, shift, totals);
        any &= ~(0xFFL << shift);
      }
    }
  }

  private void addEightCells(int word, int shift, long[] totals) {
    long counts = eightCounts(word, shift);
    for (int cell = word * Long.SIZE + shift; counts != 0; cell++, counts >>>= Byte.SIZE) {
      totals[cell] += counts & 0xFF;
    }
  }

  /** Returns whether every count fits a signed byte. */
  boolean fitsBytes() {
    return sets <= Byte.MAX_VALUE;
  }

  /** Returns the count of each cell, padded with zeros. */
  byte[] toBytes() {
    ByteBuffer counts = ByteBuffer.allocate(words * Long.SIZE).order(ByteOrder.LITTLE_ENDIAN);
    for (int cell = 0; cell < counts.capacity(); cell += Long.BYTES) {
      counts.putLong(cell, eightCounts(cell / Long.SIZE, cell % Long.SIZE));
    }
    return counts.array();
  }

  /**
   * Returns the counts of the eight cells from bit {@code shift} of a word on, one in each byte.
   */
  private long eightCounts(int word, int shift) {
    long counts = 0;
    for (int place = 0; place < digits.length; place++) {
      counts |= SPREAD[(int) (digits[place][word] >>> shift) & 0xFF] << place;
    }
    return counts;
  }
}
