package org.sightline.internal.io.remote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.zip.GZIPInputStream;

/**
 * Streams one version of a file, one byte range at a time, so that a cut connection costs only one
 * range. A large file's first range is short, because many callers need only its start.
 */
final class Download extends InputStream {
  private static final int SMALL_FILE_BYTES = 1 << 20;
  private static final int FIRST_RANGE_BYTES = 64 << 10;
  private static final int RANGE_BYTES = 8 << 20;

  private static final int MAX_REPLACEMENTS = 10;

  private final ObjectReader reader;
  private final StoredObject object;
  private ByteArrayInputStream range = new ByteArrayInputStream(new byte[0]);
  private long fetched;

  private Download(ObjectReader reader, StoredObject object) {
    this.reader = reader;
    this.object = object;
  }

  static InputStream open(ObjectReader reader, String path) throws IOException {
    for (int attempt = 1; ; attempt++) {
      StoredObject object = reader.describe(path).orElseThrow(() -> new NoSuchFileException(path));
      Download download = new Download(reader, object);
      try {
        download.fetchRange();
        return object.gzipped() ? new GZIPInputStream(download) : download;
      } catch (NoSuchFileException replacedMeanwhile) {
        if (attempt == MAX_REPLACEMENTS) {
          throw new IOException(
              "it is different each time that it is requested", replacedMeanwhile);
        }
      }
    }
  }

  private void fetchRange() throws IOException {
    if (range.available() == 0 && fetched < object.size()) {
      int limit =
          fetched == 0 && object.size() > SMALL_FILE_BYTES ? FIRST_RANGE_BYTES : RANGE_BYTES;
      int length = (int) Math.min(limit, object.size() - fetched);
      range = new ByteArrayInputStream(reader.read(object, fetched, length));
      fetched += length;
    }
  }

  private void fill() throws IOException {
    try {
      fetchRange();
    } catch (NoSuchFileException replaced) {
      throw new NoSuchFileException(
          object.path(), null, "it was replaced or removed while it was being read");
    }
  }

  @Override
  public int read() throws IOException {
    fill();
    return range.read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    fill();
    return length == 0 ? 0 : range.read(bytes, offset, length);
  }
}
