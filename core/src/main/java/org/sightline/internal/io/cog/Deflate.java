package org.sightline.internal.io.cog;

import com.google.protobuf.ByteString;
import java.util.zip.Deflater;

/** Compression to the zlib format. */
public final class Deflate {
  private static final ThreadLocal<Deflater> QUICK =
      ThreadLocal.withInitial(() -> new Deflater(Deflater.BEST_SPEED));

  private static final ThreadLocal<Deflater> HUFFMAN_ONLY =
      ThreadLocal.withInitial(Deflate::withoutMatching);

  private Deflate() {}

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
    deflater.reset();
    deflater.setInput(bytes);
    deflater.finish();
    ByteString.Output out = ByteString.newOutput();
    byte[] chunk = new byte[1 << 13];
    while (!deflater.finished()) {
      out.write(chunk, 0, deflater.deflate(chunk));
    }
    return out.toByteString();
  }
}
