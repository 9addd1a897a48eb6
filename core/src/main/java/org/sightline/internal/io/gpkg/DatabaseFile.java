package org.sightline.internal.io.gpkg;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Writes an SQLite file from front to back: first the skeleton, and then the appended pages. */
final class DatabaseFile {
  // SQLite uses the bytes at this offset for file locks, so their page must hold no data.
  private static final int LOCK_BYTE = 1 << 30;
  // The offsets of fields in the file's header.
  private static final int PAGE_SIZE = 16;
  private static final int RESERVED_BYTES = 20;
  private static final int PAGE_COUNT = 28;
  private static final int SCHEMA_FORMAT = 44;
  private static final int AUTO_VACUUM = 52;
  private static final int TEXT_ENCODING = 56;

  private final OutputStream out;
  private final int pageSize;
  private final int skeletonPages;
  private final int lockPage;
  private final IntUnaryOperator numbering = this::numberOf;
  private int written;

  DatabaseFile(OutputStream out, int pageSize, int skeletonPages) {
    this.out = out;
    this.pageSize = pageSize;
    this.skeletonPages = skeletonPages;
    lockPage = LOCK_BYTE / pageSize + 1;
  }

  /** Returns the page number, counted from 1, of the appended page with this index. */
  private int numberOf(int index) {
    int number = Math.addExact(skeletonPages + 1, index);
    return skeletonPages < lockPage && number >= lockPage ? Math.incrementExact(number) : number;
  }

  /**
   * Copies the skeleton, with the finished file's page count in its header.
   *
   * @param roots the pages that replace those of the skeleton, by page number
   * @param appendedPages the number of pages that will be appended
   */
  void copySkeleton(InputStream skeleton, Map<Integer, Page> roots, int appendedPages)
      throws IOException {
    byte[] bytes = new byte[pageSize];
    while (written < skeletonPages) {
      if (skeleton.readNBytes(bytes, 0, pageSize) < pageSize) {
        throw new IOException("its temporary file was cut short");
      }
      if (written == 0) {
        ByteBuffer header = ByteBuffer.wrap(bytes);
        requireSupported(header);
        header.putInt(PAGE_COUNT, numberOf(appendedPages - 1));
      }
      Page root = roots.get(written + 1);
      write(root == null ? bytes : root.resolve(numbering));
    }
  }

  /** Throws if the skeleton has settings under which the appended pages would be misread. */
  private void requireSupported(ByteBuffer header) {
    boolean hasPlainPages =
        Short.toUnsignedInt(header.getShort(PAGE_SIZE)) == pageSize
            && header.get(RESERVED_BYTES) == 0
            && header.getInt(AUTO_VACUUM) == 0;
    // Format 4 has the short forms of 0 and 1, and encoding 1 is UTF-8.
    if (!hasPlainPages || header.getInt(SCHEMA_FORMAT) != 4 || header.getInt(TEXT_ENCODING) != 1) {
      throw new IllegalStateException(
          "GDAL created a GeoPackage with SQLite settings that Sightline does not support.");
    }
  }

  void append(Page page) throws IOException {
    if (written + 1 == lockPage) {
      write(new byte[pageSize]);
    }
    write(page.resolve(numbering));
  }

  private void write(byte[] page) throws IOException {
    out.write(page);
    written++;
  }
}
