package org.sightline.internal.base.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sightline.proto.Fingerprint;

/**
 * A place that holds files. Paths are absolute and have no trailing slash. A folder need not exist
 * before a file is written into it. Stores other than the disk are found as services.
 */
public interface Store {
  /** Writes a file's bytes. It may be called again if a write has to start over. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** How the store's paths begin, such as {@code gs://}. */
  String prefix();

  /**
   * Returns a file's size, its stamp and any checksum that the store keeps, or empty if the path is
   * not a file.
   */
  Optional<Fingerprint> fingerprint(String path) throws IOException;

  /** The names of the files and folders directly in a folder; none if there is no such folder. */
  List<String> children(String folder) throws IOException;

  /** The paths of all files in a folder and its subfolders. */
  List<String> filesUnder(String folder) throws IOException;

  /**
   * Lists the files and folders directly in a folder whose names begin with {@code start}.
   *
   * @param deep whether to give the files in those folders, at any depth, in place of the folders
   */
  Listing list(String folder, String start, boolean deep) throws IOException;

  /** Opens a file for reading, or throws {@link NoSuchFileException} if there is none. */
  InputStream open(String path) throws IOException;

  /** Makes or replaces a file, which readers see whole or not at all. */
  void write(String path, Content content) throws IOException;

  /**
   * Joins the parts, in order, into a file that readers see whole or not at all. The parts stay.
   */
  void concatenate(List<String> parts, String path) throws IOException;

  /** Copies a file. Readers see the copy whole or not at all. */
  default void copy(String from, String to) throws IOException {
    concatenate(List.of(from), to);
  }

  /** Renames a file, replacing any at the target. */
  void move(String from, String to) throws IOException;

  /** Removes a file, or a folder with all that is in it. It need not exist. */
  void delete(String path) throws IOException;

  /** Removes a file, or a folder if it is empty. It need not exist. */
  void deleteAlone(String path) throws IOException;

  /** Removes a file, unless it has been written or removed since the fingerprint was taken. */
  void deleteIfUnchanged(Fingerprint file) throws IOException;

  /**
   * Records that a file is still up to date, without changing its fingerprint. A store that cannot
   * do that does nothing.
   */
  default void markCurrent(String path) throws IOException {}

  /**
   * Replaces a small file's content by a function of it, with no other update in between. The
   * function gets no bytes if there is no file, and may be called more than once.
   */
  void update(String path, UnaryOperator<byte[]> change) throws IOException;

  /** Returns the path under which GDAL opens a file of this store. */
  String toGdal(String path);

  /**
   * Runs calls to GDAL that may read this store's files. Throws if one of their reads failed,
   * whatever GDAL made of it: some drivers take a failed read for zeros or for a missing sidecar.
   *
   * @param path the file that they open, or have opened
   * @param snapshot the versions to read, if the store keeps more than one
   */
  default <T> T withGdal(String path, Snapshot snapshot, Supplier<T> calls) throws IOException {
    return calls.get();
  }

  /**
   * Returns the names of the files in a file's folder that match its own name up to the last dot,
   * or empty if GDAL may as well look for sidecars itself. Call it only within {@link #withGdal}.
   */
  default Optional<List<String>> namesWithSameStem(String path) throws IOException {
    return Optional.empty();
  }
}
