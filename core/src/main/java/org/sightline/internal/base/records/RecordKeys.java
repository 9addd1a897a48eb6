package org.sightline.internal.base.records;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import org.sightline.internal.wire.KeyedRecord;

/** Encodes integers as record keys whose byte order matches their numeric order. */
public final class RecordKeys {
  private RecordKeys() {}

  /** Returns a key that sorts by {@code first}, then by {@code second}. Neither may be negative. */
  public static ByteString of(int first, int second) {
    return ByteString.copyFrom(
        ByteBuffer.allocate(2 * Integer.BYTES).putInt(first).putInt(second).flip());
  }

  /** Returns the first of the two integers that {@link #of} encoded in a record's key. */
  public static int firstOf(KeyedRecord record) {
    return record.getKey().asReadOnlyByteBuffer().getInt();
  }
}
