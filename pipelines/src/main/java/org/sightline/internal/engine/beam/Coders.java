package org.sightline.internal.engine.beam;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.extensions.protobuf.ByteStringCoder;
import org.apache.beam.sdk.extensions.protobuf.ProtoCoder;
import org.apache.beam.sdk.values.KV;
import org.sightline.internal.engine.run.Exchange;

/** Beam coders for the protobuf messages that are sent between workers. */
final class Coders {
  private Coders() {}

  @SuppressWarnings("unchecked") // The class of a message of type T is a Class<T>.
  static <T extends Message> Coder<T> of(T prototype) {
    return ProtoCoder.of((Class<T>) prototype.getClass());
  }

  /** Returns the coder for key-value pairs whose values have the prototype's type. */
  static <T extends Message> Coder<KV<ByteString, T>> keyed(T prototype) {
    return KvCoder.of(ByteStringCoder.of(), of(prototype));
  }

  /** Returns the coder for key-value pairs whose values are messages of the {@link Exchange}. */
  static <T extends Message> Coder<KV<ByteString, T>> keyed(Exchange<T> exchange) {
    return KvCoder.of(
        ByteStringCoder.of(),
        exchange.merge().isPresent() ? new ExchangeCoder<>(exchange) : of(exchange.prototype()));
  }
}
