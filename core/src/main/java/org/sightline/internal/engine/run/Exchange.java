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
 * A named stream of messages from some steps of a run to later steps. It defines only how the
 * messages are grouped and merged. The engine decides where they are stored.
 */
public final class Exchange<T extends Message> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A serializable function, which can be sent to a worker process. */
  public interface PortableFunction<A, B> extends Function<A, B>, Serializable {}

  private final String name;
  private final T prototype;
  private final @Nullable PortableFunction<T, Message> key;
  private final @Nullable PortableFunction<List<T>, T> merge;

  private Exchange(
      String name,
      T prototype,
      @Nullable PortableFunction<T, Message> key,
      @Nullable PortableFunction<List<T>, T> merge) {
    this.name = name;
    this.prototype = prototype;
    this.key = key;
    this.merge = merge;
  }

  /** Creates an exchange whose messages are neither grouped nor merged. */
  static <T extends Message> Exchange<T> of(String name, T prototype) {
    return new Exchange<>(name, prototype, null, null);
  }

  /** Returns a copy of this exchange that delivers messages with equal keys as one group. */
  Exchange<T> groupedBy(PortableFunction<T, Message> key) {
    return new Exchange<>(name, prototype, key, merge);
  }

  /** Returns a copy that lets an engine merge messages with equal keys (any, if ungrouped). */
  Exchange<T> mergedBy(PortableFunction<List<T>, T> merge) {
    return new Exchange<>(name, prototype, key, merge);
  }

  /** Returns the name, which is unique among the run's exchanges. */
  public String name() {
    return name;
  }

  /** Returns an empty message of this exchange's message type. */
  public T prototype() {
    return prototype;
  }

  /** Parses a message. Fields are copied, so that keeping one does not retain {@code bytes}. */
  @SuppressWarnings("unchecked") // The prototype's parser returns messages of type T.
  public T parse(byte[] bytes) throws InvalidProtocolBufferException {
    return (T) prototype.getParserForType().parseFrom(bytes);
  }

  public boolean isGrouped() {
    return key != null;
  }

  /** Returns the message's grouping key, or no bytes if this exchange is not grouped. */
  public ByteString keyOf(T message) {
    return key == null ? ByteString.EMPTY : key.apply(message).toByteString();
  }

  /** Returns the function that merges several messages into one, or empty if there is none. */
  public Optional<PortableFunction<List<T>, T>> merge() {
    return Optional.ofNullable(merge);
  }
}
