package org.sightline.internal.io.gpkg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Encodes one row at a time in SQLite's record format: a header with a type code for each column,
 * and then the values. One buffer is reused for all rows.
 */
final class RecordEncoder {
  // SQLite's "serial types". An integer of 1 to 4 bytes has its length as its type.
  private static final int NULL = 0;
  private static final int REAL = 7;
  private static final int ZERO = 8;
  private static final int EMPTY_BLOB = 12;
  private static final int EMPTY_TEXT = 13;

  private final long[] types;
  // The values start here, which leaves room for the longest possible header before them.
  private final int valuesStart;
  private ByteBuffer buffer;
  private int column;
  private int end;

  RecordEncoder(int columns) {
    types = new long[columns];
    valuesStart = (columns + 1) * Varints.MAX_BYTES;
    buffer = ByteBuffer.allocate(valuesStart);
    end = valuesStart;
  }

  void addNull() {
    reserve(NULL, 0);
  }

  void addInteger(int value) {
    if (value == 0 || value == 1) {
      reserve(ZERO + value, 0);
    } else {
      // The length includes a bit for the sign.
      int length = (Integer.SIZE - Integer.numberOfLeadingZeros(value ^ (value >> 31))) / 8 + 1;
      addBigEndian(length, value, length);
    }
  }

  /**
   * Adds a number other than NaN to a column of type REAL. A whole number is stored as an integer,
   * which is shorter, and which SQLite converts back when it reads such a column.
   */
  void addReal(double value) {
    if (value == (int) value) {
      addInteger((int) value);
    } else {
      addBigEndian(REAL, Double.doubleToLongBits(value), Double.BYTES);
    }
  }

  private void addBigEndian(int type, long bits, int length) {
    int start = reserve(type, length);
    byte[] bytes = buffer.array();
    for (int i = 0; i < length; i++) {
      bytes[start + i] = (byte) (bits >> (8 * (length - 1 - i)));
    }
  }

  void addText(String text) {
    if (isAscii(text)) {
      // Most ids are ASCII, and are copied without allocating an array.
      int start = reserve(EMPTY_TEXT + 2L * text.length(), text.length());
      byte[] bytes = buffer.array();
      for (int i = 0; i < text.length(); i++) {
        bytes[start + i] = (byte) text.charAt(i);
      }
    } else {
      byte[] encoded = text.getBytes(UTF_8);
      int start = reserve(EMPTY_TEXT + 2L * encoded.length, encoded.length);
      System.arraycopy(encoded, 0, buffer.array(), start, encoded.length);
    }
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /** Adds a blob, and returns a little-endian buffer into which the caller must put its bytes. */
  ByteBuffer addBlob(int length) {
    int start = reserve(EMPTY_BLOB + 2L * length, length);
    return buffer.clear().position(start).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Adds a column, and returns the offset of its value. This may replace the buffer. */
  private int reserve(long type, int length) {
    types[column++] = type;
    int start = end;
    end = Math.addExact(start, length);
    if (end > buffer.capacity()) {
      buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), Math.max(end, 2 * start)));
    }
    return start;
  }

  /** Adds the record to {@code tree} once all its columns have values, and starts the next one. */
  void finishInto(TableTree tree) {
    int typeBytes = 0;
    for (long type : types) {
      typeBytes += Varints.length(type);
    }
    // The header starts with its own length, which includes the bytes of that number.
    int headerBytes = typeBytes + Varints.length(typeBytes + Varints.length(typeBytes));
    int start = valuesStart - headerBytes;
    byte[] bytes = buffer.array();
    int offset = Varints.put(bytes, start, headerBytes);
    for (long type : types) {
      offset = Varints.put(bytes, offset, type);
    }
    tree.add(bytes, start, end - start);
    column = 0;
    end = valuesStart;
  }
}
