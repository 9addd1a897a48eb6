package org.sightline.internal.engine.beam;

import com.google.protobuf.Message;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.beam.sdk.coders.CustomCoder;
import org.apache.beam.sdk.util.VarInt;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.engine.run.Exchange;

/**
 * Encodes the protobuf messages of an {@link Exchange} with a length prefix, so that each can be
 * read into one array. A tile's message may be many megabytes, which Beam's own coder would read in
 * small pieces and then join.
 */
final class ExchangeCoder<T extends Message> extends CustomCoder<T> {
  private static final long serialVersionUID = 1;

  private final Exchange<T> exchange;

  ExchangeCoder(Exchange<T> exchange) {
    this.exchange = exchange;
  }

  @Override
  public void encode(T message, OutputStream out) throws IOException {
    message.writeDelimitedTo(out);
  }

  @Override
  public T decode(InputStream in) throws IOException {
    byte[] bytes = new byte[VarInt.decodeInt(in)];
    new DataInputStream(in).readFully(bytes);
    return exchange.parse(bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExchangeCoder<?> coder
        && coder.exchange.prototype().equals(exchange.prototype());
  }

  @Override
  public int hashCode() {
    return exchange.prototype().getClass().getName().hashCode();
  }
}
