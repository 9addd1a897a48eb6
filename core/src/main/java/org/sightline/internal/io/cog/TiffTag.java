package org.sightline.internal.io.cog;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;

/** One entry of a TIFF directory, with its values in little-endian bytes. */
public record TiffTag(int id, int type, int count, ByteString values) {
  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int DOUBLE = 12;
  static final int LONG8 = 16;

  static int bytesOf(int type) {
    return switch (type) {
      case ASCII -> 1;
      case SHORT -> 2;
      case LONG -> 4;
      case DOUBLE, LONG8 -> 8;
      default -> throw new IllegalArgumentException("TIFF type " + type);
    };
  }

  static TiffTag of(int id, int type, long... numbers) {
    ByteBuffer buffer = ByteBuffer.allocate(numbers.length * bytesOf(type));
    for (long number : numbers) {
      put(buffer, number, bytesOf(type));
    }
    return new TiffTag(id, type, numbers.length, ByteString.copyFrom(buffer.array()));
  }

  static TiffTag of(int id, String text) {
    ByteString bytes = ByteString.copyFromUtf8(text + '\0');
    return new TiffTag(id, ASCII, bytes.size(), bytes);
  }

  /** Appends the lowest {@code bytes} bytes of a number, in little-endian order. */
  static void put(ByteBuffer buffer, long number, int bytes) {
    for (int i = 0; i < bytes; i++) {
      buffer.put((byte) (number >>> (8 * i)));
    }
  }
}
