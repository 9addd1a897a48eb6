package org.sightline.internal.base.records;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import org.sightline.internal.wire.KeyedRecord;

/** Keys that put records in the order of their numbers. */
public final class RecordKeys {
  private RecordKeys() {}

  /** A record's key, by which records are in the order of two numbers that are not negative. */
  public static ByteString of(int first, int second) {
    return ByteString.copyFrom(
        ByteBuffer.allocate(2 * Integer.BYTES).putInt(first).putInt(second).flip());
  }

  /** The first number of a record's {@linkplain #of key}. */
  public static int firstOf(KeyedRecord record) {
    return record.getKey().asReadOnlyByteBuffer().getInt();
  }
}
