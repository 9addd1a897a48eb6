package org.sightline.internal.base.tally;

import com.google.protobuf.MessageLite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Accumulates protobuf messages and merges them in batches. They are kept in their compact message
 * form between batches, so that many accumulators fit in memory at once.
 */
public final class Merger<T extends MessageLite> {
  private static final long SLACK_BYTES = 1 << 20;

  private final Function<List<T>, T> merge;
  private final List<T> waiting = new ArrayList<>();
  private long bytes;

  /** Creates a merger. The {@code merge} function must be associative and commutative. */
  public Merger(Function<List<T>, T> merge) {
    this.merge = merge;
  }

  public Merger<T> add(T message) {
    waiting.add(message);
    bytes += message.getSerializedSize();
    if (bytes > 3L * waiting.get(0).getSerializedSize() + SLACK_BYTES) {
      compact();
    }
    return this;
  }

  /** Returns a list of the one merged message, or an empty list if nothing was added. */
  public List<T> merged() {
    compact();
    return List.copyOf(waiting);
  }

  private void compact() {
    if (waiting.size() > 1) {
      T merged = merge.apply(waiting);
      waiting.clear();
      waiting.add(merged);
      bytes = merged.getSerializedSize();
    }
  }
}
