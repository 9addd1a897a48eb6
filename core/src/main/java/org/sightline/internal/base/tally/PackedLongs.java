package org.sightline.internal.base.tally;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Numbers that are not negative, in as few bytes each as the greatest needs: 1, 4 or 8. They are
 * written or read in order, a run at a time.
 */
final class PackedLongs {
  private final ByteBuffer buffer;
  private final int size;

  private PackedLongs(ByteBuffer buffer, int size) {
    this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
    this.size = size;
  }

  /** Makes room for so many values, none of which has any other bits than these. */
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

  /** Adds the next numbers to a run of values, or else keeps the greater of each pair. */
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

  /** Moves past so many numbers, and returns where they begin. */
  private int advance(int count) {
    int start = buffer.position();
    buffer.position(start + size * count);
    return start;
  }

  /** All that was written. */
  ByteString bytes() {
    return UnsafeByteOperations.unsafeWrap(buffer.array(), buffer.arrayOffset(), buffer.capacity());
  }
}
