package org.sightline.internal.io.remote;

import org.sightline.BadInputException;
import org.sightline.proto.Fingerprint;

/**
 * One version of a file in a bucket or on a web server, or a folder in a listing.
 *
 * @param path the file's URL. A folder's ends in a slash.
 * @param stamp identifies the version: a generation, an ETag or a date
 * @param checksum the CRC-32C in hex, or empty if the store does not report one
 * @param gzipped whether the file is known to be stored with gzip content encoding
 */
public record StoredObject(String path, long size, String stamp, String checksum, boolean gzipped) {
  public static StoredObject folder(String path) {
    return new StoredObject(path, 0, "", "", false);
  }

  static StoredObject of(Fingerprint file) {
    return new StoredObject(
        file.getPath(), file.getSize(), file.getStamp(), file.getChecksum(), false);
  }

  /** Returns the error for an attempt to read part of a file that has gzip content encoding. */
  public static BadInputException notReadableByRange(String path) {
    return new BadInputException(
        path
            + " is stored with gzip encoding, so parts of it cannot be read separately. Upload it again without gzip encoding.");
  }

  boolean isFolder() {
    return path.endsWith("/");
  }

  Fingerprint fingerprint() {
    return Fingerprint.newBuilder()
        .setPath(path)
        .setSize(size)
        .setStamp(stamp)
        .setChecksum(checksum)
        .build();
  }
}
