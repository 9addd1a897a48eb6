package org.sightline.internal.io.cog;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Compression to the zlib format, and back. */
public final class Deflate {
  private static final ThreadLocal<Deflater> QUICK =
      ThreadLocal.withInitial(() -> new Deflater(Deflater.BEST_SPEED));

  private static final ThreadLocal<Deflater> HUFFMAN_ONLY =
      ThreadLocal.withInitial(Deflate::withoutMatching);

  // zlib is given buffers outside the heap. Before Java 25, garbage cannot be collected while zlib
  // works on an array, so with many threads an allocation could fail although most of the heap was
  // garbage.
  private static final int BUFFER_BYTES = 1 << 16;
  private static final ThreadLocal<ByteBuffer> INPUT = newBuffers();
  private static final ThreadLocal<ByteBuffer> OUTPUT = newBuffers();

  private Deflate() {}

  private static ThreadLocal<ByteBuffer> newBuffers() {
    return ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER_BYTES));
  }

  public static ByteString quickly(byte[] bytes) {
    return compress(QUICK.get(), bytes);
  }

  /** Compresses with Huffman coding only: in noise, finding repeats is slow and gains little. */
  static ByteString huffmanOnly(byte[] bytes) {
    return compress(HUFFMAN_ONLY.get(), bytes);
  }

  private static Deflater withoutMatching() {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    return deflater;
  }

  static ByteString tightly(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION);
    try {
      return compress(deflater, bytes);
    } finally {
      deflater.end();
    }
  }

  private static ByteString compress(Deflater deflater, byte[] bytes) {
    ByteBuffer input = INPUT.get().limit(0);
    ByteBuffer output = OUTPUT.get();
    List<ByteString> pieces = new ArrayList<>();
    deflater.reset();
    deflater.setInput(input);
    int given = 0;
    while (!deflater.finished()) {
      if (!input.hasRemaining()) {
        given += refill(input, bytes, given);
        if (given == bytes.length) {
          deflater.finish();
        }
      }
      deflater.deflate(output.clear());
      pieces.add(ByteString.copyFrom(output.flip()));
    }
    return ByteString.copyFrom(pieces);
  }

  /**
   * Decompresses {@code deflated}, which must hold {@code length} bytes.
   *
   * @throws DataFormatException if it is damaged or too short
   */
  static byte[] inflate(ByteString deflated, int length) throws DataFormatException {
    byte[] source = deflated.toByteArray();
    byte[] bytes = new byte[length];
    ByteBuffer input = INPUT.get().limit(0);
    ByteBuffer output = OUTPUT.get();
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(input);
      int given = 0;
      for (int filled = 0, count; filled < length; filled += count) {
        if (!input.hasRemaining()) {
          given += refill(input, source, given);
        }
        int unread = input.remaining();
        count = inflater.inflate(output.clear().limit(Math.min(BUFFER_BYTES, length - filled)));
        if (count == 0 && input.remaining() == unread) {
          throw new DataFormatException("too few bytes");
        }
        output.get(0, bytes, filled, count);
      }
    } finally {
      inflater.end();
    }
    return bytes;
  }

  /** Copies the bytes from {@code offset} on into the buffer, and returns the number that fit. */
  private static int refill(ByteBuffer buffer, byte[] bytes, int offset) {
    int count = Math.min(BUFFER_BYTES, bytes.length - offset);
    buffer.clear().put(bytes, offset, count).flip();
    return count;
  }
}
