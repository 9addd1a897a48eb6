package org.sightline.internal.engine.beam;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.extensions.protobuf.ByteStringCoder;
import org.apache.beam.sdk.extensions.protobuf.ProtoCoder;
import org.apache.beam.sdk.values.KV;
import org.sightline.internal.engine.run.Exchange;

/** The coders of what travels between workers. */
final class Coders {
  private Coders() {}

  /** The coder for messages of the prototype's type. */
  @SuppressWarnings("unchecked") // A message's class is that of its type.
  static <T extends Message> Coder<T> of(T prototype) {
    return ProtoCoder.of((Class<T>) prototype.getClass());
  }

  /** The coder for such messages, each with its key. */
  static <T extends Message> Coder<KV<ByteString, T>> keyed(T prototype) {
    return KvCoder.of(ByteStringCoder.of(), of(prototype));
  }

  /** The coder for an exchange's messages, each with its key. */
  static <T extends Message> Coder<KV<ByteString, T>> keyed(Exchange<T> exchange) {
    return KvCoder.of(
        ByteStringCoder.of(),
        exchange.merge().isPresent() ? new ExchangeCoder<>(exchange) : of(exchange.prototype()));
  }
}
