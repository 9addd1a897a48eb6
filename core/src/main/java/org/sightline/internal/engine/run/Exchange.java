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
 *
 * @param name unique among the run's exchanges
 * @param prototype an empty message of this exchange's message type
 */
public record Exchange<T extends Message>(
    String name,
    T prototype,
    @Nullable PortableFunction<T, Message> key,
    @Nullable PortableFunction<List<T>, T> mergeFunction)
    implements Serializable {

  /** A serializable function, which can be sent to a worker process. */
  public interface PortableFunction<A, B> extends Function<A, B>, Serializable {}

  /** Creates an exchange whose messages are neither grouped nor merged. */
  static <T extends Message> Exchange<T> of(String name, T prototype) {
    return new Exchange<>(name, prototype, null, null);
  }

  /** Returns a copy of this exchange that delivers messages with equal keys as one group. */
  Exchange<T> groupedBy(PortableFunction<T, Message> key) {
    return new Exchange<>(name, prototype, key, mergeFunction);
  }

  /** Returns a copy whose messages an engine may merge. If it is grouped, their keys must match. */
  Exchange<T> mergedBy(PortableFunction<List<T>, T> merge) {
    return new Exchange<>(name, prototype, key, merge);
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
    return Optional.ofNullable(mergeFunction);
  }
}
