package org.sightline.internal.base.tally;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Non-negative longs packed into 1, 4 or 8 bytes each, whichever is the smallest width that fits
 * the maximum. They are written or read sequentially.
 */
final class PackedLongs {
  private final ByteBuffer buffer;
  private final int size;

  private PackedLongs(ByteBuffer buffer, int size) {
    this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
    this.size = size;
  }

  /** Allocates a buffer for {@code count} values whose bitwise OR is {@code bits}. */
  static PackedLongs toWrite(long bits, int count) {
    int size = bits <= Byte.MAX_VALUE ? 1 : bits <= Integer.MAX_VALUE ? Integer.BYTES : Long.BYTES;
    return new PackedLongs(ByteBuffer.allocate(1 + size * count).put((byte) size), size);
  }

  static PackedLongs toRead(ByteString bytes) {
    ByteBuffer buffer = bytes.asReadOnlyByteBuffer();
    return new PackedLongs(buffer, bytes.isEmpty() ? 1 : buffer.get());
  }

  boolean isAtEnd() {
    return !buffer.hasRemaining();
  }

  void write(long[] values, int from, int end) {
    int start = advance(end - from);
    for (int i = 0; i < end - from; i++) {
      if (size == Long.BYTES) {
        buffer.putLong(start + Long.BYTES * i, values[from + i]);
      } else if (size == Integer.BYTES) {
        buffer.putInt(start + Integer.BYTES * i, (int) values[from + i]);
      } else {
        buffer.put(start + i, (byte) values[from + i]);
      }
    }
  }

  /** Merges the next packed numbers into a range of {@code values}, by addition or by maximum. */
  void mergeInto(long[] values, int from, int end, boolean summed) {
    int start = advance(end - from);
    for (int i = 0; i < end - from; i++) {
      long next =
          size == Long.BYTES
              ? buffer.getLong(start + Long.BYTES * i)
              : size == Integer.BYTES
                  ? buffer.getInt(start + Integer.BYTES * i)
                  : buffer.get(start + i);
      values[from + i] = summed ? values[from + i] + next : Math.max(values[from + i], next);
    }
  }

  /** Advances the buffer past {@code count} values, and returns the byte offset of the first. */
  private int advance(int count) {
    int start = buffer.position();
    buffer.position(start + size * count);
    return start;
  }

  /** Returns the packed bytes, without copying them. */
  ByteString bytes() {
    return UnsafeByteOperations.unsafeWrap(buffer.array(), buffer.arrayOffset(), buffer.capacity());
  }
}
