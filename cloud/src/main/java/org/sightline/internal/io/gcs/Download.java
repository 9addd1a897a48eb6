package org.sightline.internal.io.gcs;

import com.google.cloud.storage.BlobInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.zip.GZIPInputStream;

/**
 * Streams one generation of an object, one byte range at a time. The client library's own reader is
 * not enough, because it can silently end early if a connection is cut before the first byte of a
 * response.
 */
final class Download extends InputStream {
  private static final int RANGE_BYTES = 8 << 20;

  private final Buckets buckets;
  private final BlobInfo object;
  private ByteArrayInputStream range = new ByteArrayInputStream(new byte[0]);
  private long fetched;

  private Download(Buckets buckets, BlobInfo object) {
    this.buckets = buckets;
    this.object = object;
  }

  static InputStream open(Buckets buckets, ObjectPath path) throws IOException {
    while (true) {
      BlobInfo object =
          buckets.describe(path).orElseThrow(() -> new NoSuchFileException(path.toString()));
      Download download = new Download(buckets, object);
      try {
        download.fill();
      } catch (NoSuchFileException replacedMeanwhile) {
        continue;
      }
      return "gzip".equals(object.getContentEncoding()) ? new GZIPInputStream(download) : download;
    }
  }

  private void fill() throws IOException {
    if (range.available() == 0 && fetched < object.getSize()) {
      int length = (int) Math.min(RANGE_BYTES, object.getSize() - fetched);
      range = new ByteArrayInputStream(buckets.read(object.getBlobId(), fetched, length));
      fetched += length;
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
