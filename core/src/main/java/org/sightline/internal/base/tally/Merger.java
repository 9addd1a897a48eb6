package org.sightline.internal.base.tally;

import com.google.protobuf.MessageLite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Merges messages as they come while holding them in their compact form, so that an engine can keep
 * many merges open at once.
 */
public final class Merger<T extends MessageLite> {
  private static final long SLACK_BYTES = 1 << 20;

  private final Function<List<T>, T> merge;
  private final List<T> waiting = new ArrayList<>();
  private long bytes;

  /** The function must give the same result for any order and grouping of the messages. */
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

  /** The merge of all that was added: one message, or none if nothing was added. */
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
