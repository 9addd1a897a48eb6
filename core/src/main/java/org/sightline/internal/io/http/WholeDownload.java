package org.sightline.internal.io.http;

import static java.net.HttpURLConnection.HTTP_OK;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.remote.DownloadProgress;

/**
 * A file that was downloaded whole.
 *
 * @param stamp the server's stamp for that version, or empty if the server gives none
 * @param checksum the CRC-32C of the content, in hex
 */
public record WholeDownload(long size, Optional<String> stamp, String checksum) {
  private static final int MAX_UNFRAMED_ATTEMPTS = 5;

  /**
   * Downloads a file to the disk. Returns empty if the server has no such file. After a failure,
   * {@code target} may hold part of it.
   */
  public static Optional<WholeDownload> of(String path, Path target, DownloadProgress progress)
      throws IOException {
    Optional<WholeDownload> previous = Optional.empty();
    for (int attempt = 0; attempt < MAX_UNFRAMED_ATTEMPTS; attempt++) {
      AtomicBoolean unframed = new AtomicBoolean();
      Optional<WholeDownload> file =
          WebClient.SHARED.get(
              path,
              response -> {
                unframed.set(response.isUnframed());
                return response.isAbsent()
                    ? Optional.empty()
                    : Optional.of(save(path, response, target, progress));
              });
      // Without a declared length, only two equal downloads show that neither was cut.
      if (!unframed.get() || file.equals(previous)) {
        return file;
      }
      previous = file;
    }
    throw new IOException("the server does not give the file's length, and each download differs");
  }

  private static WholeDownload save(
      String path, Response response, Path target, DownloadProgress progress) throws IOException {
    if (response.status() != HTTP_OK) {
      throw WebClient.failure(path, response);
    }
    InputStream body = response.connection().getInputStream();
    InputStream in = response.isGzipped() ? new GZIPInputStream(body) : body;
    CRC32C crc = new CRC32C();
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    onDisk(target, () -> Files.write(target, new byte[0]));
    try (OutputStream out = Files.newOutputStream(target)) {
      for (int count; (count = in.read(buffer)) >= 0; size += count) {
        int length = count;
        onDisk(target, () -> out.write(buffer, 0, length));
        crc.update(buffer, 0, count);
        progress.addBytes(count);
      }
    }
    if (!response.isGzipped() && size < response.length()) {
      throw Response.cut();
    }
    Optional<String> stamp =
        size == response.length() && !response.isGzipped()
            ? response.stamp(size)
            : Optional.empty();
    return new WholeDownload(size, stamp, Fingerprints.hexOf(crc));
  }

  private interface Write {
    void run() throws IOException;
  }

  /** Reports a failed write as the disk's, so that the request is not retried. */
  private static void onDisk(Path target, Write write) {
    try {
      write.run();
    } catch (IOException e) {
      throw Location.of(target.toString()).failure("write", e);
    }
  }
}
