package org.sightline.internal.base.tally;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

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

  /** Packs the values whose indexes are in {@code where}. All others must be 0. */
  static ByteString pack(long[] values, BitSet where) {
    long bits = union(values);
    int size = bits <= Byte.MAX_VALUE ? 1 : bits <= Integer.MAX_VALUE ? Integer.BYTES : Long.BYTES;
    PackedLongs packed = toWrite(size, where);
    for (int from = where.nextSetBit(0), end; from >= 0; from = where.nextSetBit(end)) {
      end = where.nextClearBit(from);
      packed.write(values, from, end);
    }
    return packed.bytes();
  }

  /** Packs the values whose indexes are in {@code where}. */
  static ByteString pack(byte[] values, BitSet where) {
    PackedLongs packed = toWrite(1, where);
    for (int from = where.nextSetBit(0), end; from >= 0; from = where.nextSetBit(end)) {
      end = where.nextClearBit(from);
      packed.buffer.put(values, from, end - from);
    }
    return packed.bytes();
  }

  private static long union(long[] values) {
    long bits = 0;
    for (long value : values) {
      bits |= value;
    }
    return bits;
  }

  private static PackedLongs toWrite(int size, BitSet where) {
    return new PackedLongs(
        ByteBuffer.allocate(1 + size * where.cardinality()).put((byte) size), size);
  }

  static PackedLongs toRead(ByteString bytes) {
    ByteBuffer buffer = bytes.asReadOnlyByteBuffer();
    return new PackedLongs(buffer, bytes.isEmpty() ? 1 : buffer.get());
  }

  boolean isAtEnd() {
    return !buffer.hasRemaining();
  }

  private void write(long[] values, int from, int end) {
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
  private ByteString bytes() {
    return UnsafeByteOperations.unsafeWrap(buffer.array(), buffer.arrayOffset(), buffer.capacity());
  }
}
