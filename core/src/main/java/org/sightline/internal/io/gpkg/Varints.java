package org.sightline.internal.io.gpkg;

/**
 * Encodes SQLite's variable-length integers: seven bits to a byte, with the most significant first.
 * Values must be from 0 to 2^56 - 1, because larger ones have another form, which is never needed.
 */
final class Varints {
  static final int MAX_BYTES = 8;

  private Varints() {}

  static int length(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value | 1) + 6) / 7;
  }

  /** Writes {@code value} at {@code offset}, and returns the offset that follows it. */
  static int put(byte[] bytes, int offset, long value) {
    int next = offset;
    for (int shift = 7 * (length(value) - 1); shift > 0; shift -= 7) {
      bytes[next++] = (byte) ((value >>> shift) | 0x80);
    }
    bytes[next] = (byte) (value & 0x7f);
    return next + 1;
  }
}
