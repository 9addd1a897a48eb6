package org.sightline.internal.io.remote;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The requests that list and change a bucket. Each is retried, so each must be safe to repeat. */
public interface BucketClient extends ObjectReader {
  /**
   * Lists the objects whose names begin with the name of {@code start}.
   *
   * @param deep whether to list the objects in subfolders, instead of one entry for each subfolder
   */
  List<StoredObject> list(ObjectPath start, boolean deep) throws IOException;

  /** Returns an object's CRC-32C in hex, if that can be learned without reading the object. */
  default Optional<String> storedChecksum(ObjectPath path) throws IOException {
    return Optional.empty();
  }

  void create(ObjectPath path, byte[] bytes) throws IOException;

  /**
   * Writes an object only if its current version is {@code expected}, or if it does not exist and
   * {@code expected} is empty. Returns whether that condition was met.
   */
  boolean replace(ObjectPath path, Optional<StoredObject> expected, byte[] bytes)
      throws IOException;

  /** Returns the maximum number of sources for one call of {@link #compose}. */
  int maxSources();

  /** Concatenates at least one object of the target's bucket into the target. */
  void compose(List<ObjectPath> sources, ObjectPath target) throws IOException;

  void copy(ObjectPath from, ObjectPath to) throws IOException;

  /** Deletes an object, which need not exist. */
  void delete(ObjectPath path) throws IOException;

  /** Deletes an object only if its current version has this stamp. */
  void deleteIfCurrent(ObjectPath path, String stamp) throws IOException;

  /** Sets the time of a small object's last update to now, without changing its content. */
  void touch(ObjectPath path) throws IOException;
}
