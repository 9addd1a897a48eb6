package org.sightline.internal.output.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32;
import org.sightline.internal.io.cog.Deflate;

/**
 * An indexed-colour image of up to 256 colours that can be encoded as a PNG. ImageIO would write
 * the same pixels, but makes a small job measurably slower: see "Libraries" in docs/development.md.
 */
public final class Picture {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

  private final int width;
  private final int height;
  // The PNG scanlines. Each starts with a zero byte, which is PNG's code for "no filter".
  private final byte[] rows;
  private final int[] palette;

  /** Creates an image with every pixel at index 0 of {@code palette}, a list of ARGB colours. */
  public Picture(int width, int height, int[] palette) {
    this.width = width;
    this.height = height;
    this.palette = palette;
    rows = new byte[(width + 1) * height];
  }

  public void set(int column, int row, int index) {
    rows[row * (width + 1) + 1 + column] = (byte) index;
  }

  void setRow(int row, byte[] indexes, int from) {
    System.arraycopy(indexes, from, rows, row * (width + 1) + 1, width);
  }

  public String toDataUrl() {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(toPng());
  }

  public byte[] toPng() {
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    ByteBuffer alphas = ByteBuffer.allocate(palette.length);
    for (int colour : palette) {
      colours.put((byte) (colour >> 16)).putShort((short) colour);
      alphas.put((byte) (colour >> 24));
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(SIGNATURE);
    // The header's 8 and 3 mean 8 bits per pixel and indexed colour.
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height).put(new byte[] {8, 3});
    chunk(png, "IHDR", header.array());
    chunk(png, "PLTE", colours.array());
    chunk(png, "tRNS", alphas.array());
    chunk(png, "IDAT", Deflate.quickly(rows).toByteArray());
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
