package org.sightline.internal.io.remote;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The requests that read a bucket or a web server. Each is retried, and is complete or throws. */
public interface ObjectReader {
  /** Returns the current version of a file, or empty if there is none. */
  Optional<StoredObject> describe(String path) throws IOException;

  /**
   * Like {@link #describe}, which may answer from memory if only a download could tell the current
   * version. This method always asks the server.
   */
  default Optional<StoredObject> describeAfresh(String path) throws IOException {
    return describe(path);
  }

  /** Like {@link #describe}, for a sidecar that may not exist and that no listing can find. */
  default Optional<StoredObject> probe(String path) throws IOException {
    return describe(path);
  }

  /**
   * Returns exactly {@code length} bytes of one version of a file.
   *
   * @throws NoSuchFileException if that version can no longer be read
   */
  byte[] read(StoredObject version, long offset, int length) throws IOException;

  /**
   * Lists the files and folders whose paths begin with {@code start} and have no further slash.
   * Returns empty if the server gives no listings.
   */
  Optional<List<StoredObject>> tryList(String start) throws IOException;
}
