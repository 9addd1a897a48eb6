package org.sightline.internal.base.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sightline.proto.Fingerprint;

/**
 * A file system or object store. Paths are absolute and have no trailing slash. Writing a file
 * creates its folder. Stores other than the local disk are loaded as services.
 */
public interface Store {
  /** Writes a file's bytes. It may be called again if a write has to start over. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Returns the prefix of this store's paths, such as {@code gs://}. */
  String prefix();

  /** Returns a file's size, version stamp and any stored checksum, or empty if there is no file. */
  Optional<Fingerprint> fingerprint(String path) throws IOException;

  /** Returns a file's CRC-32C in hex, if the store has one that its fingerprints lack. */
  default Optional<String> storedChecksum(String path) throws IOException {
    return Optional.empty();
  }

  /** Returns false for web servers, whose files can be neither listed nor written. */
  default boolean hasFolders() {
    return true;
  }

  /** Returns the names of a folder's files and subfolders, or none if it does not exist. */
  List<String> children(String folder) throws IOException;

  /** Returns the paths of all files in a folder and its subfolders. */
  List<String> filesUnder(String folder) throws IOException;

  /**
   * Lists the files and folders directly in a folder whose names begin with {@code start}.
   *
   * @param deep whether to list the matching folders' files recursively, instead of those folders
   */
  Listing list(String folder, String start, boolean deep) throws IOException;

  /** Opens a file for reading, or throws {@link NoSuchFileException} if there is none. */
  InputStream open(String path) throws IOException;

  /** Returns {@code length} bytes of a file from {@code offset} on, or fewer if it ends there. */
  default byte[] read(String path, long offset, int length) throws IOException {
    try (InputStream in = open(path)) {
      in.skipNBytes(offset);
      return in.readNBytes(length);
    }
  }

  /** Creates or replaces a file atomically, so that readers never see a partial file. */
  void write(String path, Content content) throws IOException;

  /** Concatenates the parts, in order, into a file that appears atomically. Keeps the parts. */
  void concatenate(List<String> parts, String path) throws IOException;

  /** Copies a file. The copy appears atomically. */
  default void copy(String from, String to) throws IOException {
    concatenate(List.of(from), to);
  }

  /** Renames a file, replacing any existing file at {@code to}. */
  void move(String from, String to) throws IOException;

  /** Removes a file, or a folder with all its contents. The path need not exist. */
  void delete(String path) throws IOException;

  /** Removes a file, or a folder if it is empty. The path need not exist. */
  void deleteNonRecursively(String path) throws IOException;

  /** Removes a file, unless it has been written or removed since the fingerprint was taken. */
  void deleteIfUnchanged(Fingerprint file) throws IOException;

  /** Updates a file's timestamp without changing its fingerprint, if this store supports that. */
  default void markCurrent(String path) throws IOException {}

  /**
   * Atomically replaces a small file's content with the result of {@code change}. That function
   * receives an empty array if there is no file, and may be called more than once.
   */
  void update(String path, UnaryOperator<byte[]> change) throws IOException;

  /** Returns the path under which GDAL opens a file of this store. */
  String toGdal(String path);
}
