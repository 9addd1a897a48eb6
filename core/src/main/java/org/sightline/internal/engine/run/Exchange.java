package org.sightline.internal.engine.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The messages that some steps give and later steps take. It says only how they are brought
 * together. Where they are held meanwhile is up to the engine.
 */
public final class Exchange<T extends Message> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A function that can be sent to a worker. */
  public interface Portable<A, B> extends Function<A, B>, Serializable {}

  private final String name;
  private final T prototype;
  private final @Nullable Portable<T, Message> key;
  private final @Nullable Portable<List<T>, T> merge;

  private Exchange(
      String name,
      T prototype,
      @Nullable Portable<T, Message> key,
      @Nullable Portable<List<T>, T> merge) {
    this.name = name;
    this.prototype = prototype;
    this.key = key;
    this.merge = merge;
  }

  /** Messages that are each handled alone, or all awaited together. */
  static <T extends Message> Exchange<T> of(String name, T prototype) {
    return new Exchange<>(name, prototype, null, null);
  }

  /** The same exchange, whose messages are handled together if they have the same key. */
  Exchange<T> groupedBy(Portable<T, Message> key) {
    return new Exchange<>(name, prototype, key, merge);
  }

  /**
   * The same exchange, in which an engine may merge messages on their way: those with the same key,
   * or any if there are no keys.
   */
  Exchange<T> mergedBy(Portable<List<T>, T> merge) {
    return new Exchange<>(name, prototype, key, merge);
  }

  /** No other exchange of the run has the same. */
  public String name() {
    return name;
  }

  /** An empty message of its type. */
  public T prototype() {
    return prototype;
  }

  /**
   * Reads one of its messages. Its fields are copies, since a small one that is kept would
   * otherwise hold on to a whole tile's bytes.
   */
  @SuppressWarnings("unchecked") // A message's parser gives its own type.
  public T parse(byte[] bytes) throws InvalidProtocolBufferException {
    return (T) prototype.getParserForType().parseFrom(bytes);
  }

  public boolean isGrouped() {
    return key != null;
  }

  /** The key of a message, which is empty if the exchange is not grouped. */
  public ByteString keyOf(T message) {
    return key == null ? ByteString.EMPTY : key.apply(message).toByteString();
  }

  /** Turns some messages into one that stands for them all. Empty if they cannot be merged. */
  public Optional<Portable<List<T>, T>> merge() {
    return Optional.ofNullable(merge);
  }
}
