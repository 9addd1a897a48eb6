package org.sightline.internal.base.records;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.RecordBatch;
import org.sightline.internal.wire.RecordGroup;

/** Emits records in batches, since the engine has a high overhead per message. Not thread-safe. */
public final class RecordBatcher implements RecordSink {
  private static final int MAX_BUFFERED_BYTES = 1 << 20;

  private final Consumer<RecordBatch> out;
  private final Map<RecordGroup, ByteString.Output> batches = new HashMap<>();
  private long bufferedBytes;

  public RecordBatcher(Consumer<RecordBatch> out) {
    this.out = out;
  }

  @Override
  public void add(String table, long group, ByteString key, ByteString value) {
    RecordGroup own = RecordGroup.newBuilder().setTable(table).setNumber(group).build();
    KeyedRecord record = KeyedRecord.newBuilder().setKey(key).setValue(value).build();
    try {
      record.writeDelimitedTo(batches.computeIfAbsent(own, first -> ByteString.newOutput()));
    } catch (IOException neverInMemory) {
      throw new UncheckedIOException(neverInMemory);
    }
    bufferedBytes += 1 + record.getSerializedSize();
    if (bufferedBytes > MAX_BUFFERED_BYTES) {
      flush();
    }
  }

  /** Emits all buffered records. It must be called after the last record is added. */
  public void flush() {
    batches.forEach(
        (group, bytes) ->
            out.accept(
                RecordBatch.newBuilder().setGroup(group).setRecords(bytes.toByteString()).build()));
    batches.clear();
    bufferedBytes = 0;
  }
}
