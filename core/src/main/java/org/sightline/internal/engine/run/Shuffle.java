package org.sightline.internal.engine.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.tally.Merger;

/** Buffers an exchange's messages in memory, and spills to a temporary file beyond a budget. */
final class Shuffle<V extends Message> implements AutoCloseable {
  private final Exchange<V> exchange;
  private final Map<ByteString, List<Supplier<V>>> groups = new LinkedHashMap<>();

  // Merges messages on arrival. Present only if the exchange is mergeable and not grouped: groups
  // are merged by the step that reads them, which uses all threads.
  private final Optional<Merger<V>> merger;
  private long freeBytes;
  private @Nullable FileChannel spill;

  Shuffle(Exchange<V> exchange, long budgetBytes) {
    this.exchange = exchange;
    merger = exchange.merge().filter(merge -> !exchange.isGrouped()).map(Merger::new);
    freeBytes = budgetBytes;
  }

  synchronized void add(V message) {
    if (merger.isPresent()) {
      merger.get().add(message);
      return;
    }
    freeBytes -= message.getSerializedSize();
    groups
        .computeIfAbsent(exchange.keyOf(message), key -> new ArrayList<>())
        .add(freeBytes >= 0 ? () -> message : spill(message));
  }

  /** Returns the messages grouped by key, or one group per message if there are no keys. */
  synchronized List<Iterable<V>> groups() {
    return exchange.isGrouped()
        ? groups.values().stream().map(this::oneAtATime).toList()
        : withoutKey().stream().map(message -> oneAtATime(List.of(message))).toList();
  }

  /** Returns all messages of an exchange that is not grouped. */
  synchronized Iterable<V> all() {
    return merger.isPresent() ? merger.get().merged() : oneAtATime(withoutKey());
  }

  private List<Supplier<V>> withoutKey() {
    return groups.getOrDefault(ByteString.EMPTY, List.of());
  }

  private Iterable<V> oneAtATime(List<Supplier<V>> messages) {
    return () -> messages.stream().map(Supplier::get).iterator();
  }

  private Supplier<V> spill(V message) {
    try {
      if (spill == null) {
        spill = TemporaryFiles.newChannel(".shuffle");
      }
      FileChannel file = spill;
      long position = file.position();
      int size = message.getSerializedSize();
      message.writeTo(Channels.newOutputStream(file));
      return () -> read(file, position, size);
    } catch (IOException e) {
      throw TemporaryFiles.failure(e);
    }
  }

  private V read(FileChannel file, long position, int size) {
    ByteBuffer bytes = ByteBuffer.allocate(size);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, position + bytes.position()) < 0) {
          throw new IOException("the file is truncated");
        }
      }
      return exchange.parse(bytes.array());
    } catch (IOException e) {
      throw TemporaryFiles.failure(e);
    }
  }

  @Override
  public synchronized void close() {
    groups.clear();
    try {
      if (spill != null) {
        spill.close();
      }
    } catch (IOException e) {
      throw TemporaryFiles.failure(e);
    }
  }
}
