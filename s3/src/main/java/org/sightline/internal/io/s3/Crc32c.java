package org.sightline.internal.io.s3;

import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Computes the CRC-32C of a concatenation from those of its parts, without their bytes. */
final class Crc32c {
  // Polynomials over GF(2) are stored as the CRC stores them: the top bit is the constant term.
  private static final int POLYNOMIAL = 0x82F63B78;
  private static final int ONE = 1 << 31;

  private Crc32c() {}

  static int of(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  static String hex(int crc) {
    return HexFormat.of().toHexDigits(crc);
  }

  /** Returns the checksum of two runs of bytes, one after the other. */
  static int concatenate(int first, int second, long secondLength) {
    // Each byte that follows multiplies the first checksum by x to the 8th.
    int shifted = first;
    int factor = ONE >>> Byte.SIZE;
    for (long bytes = secondLength; bytes > 0; bytes >>= 1) {
      shifted = (bytes & 1) == 0 ? shifted : multiply(shifted, factor);
      factor = multiply(factor, factor);
    }
    return shifted ^ second;
  }

  private static int multiply(int one, int other) {
    int product = 0;
    int term = other;
    for (int bit = ONE; bit != 0; bit >>>= 1) {
      product ^= (one & bit) == 0 ? 0 : term;
      term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : POLYNOMIAL);
    }
    return product;
  }
}
