package org.sightline.internal.io.remote;

import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/**
 * A session of {@link GdalRelay}: a series of GDAL calls that one thread makes on one file.
 *
 * @param name a random name. It authorizes requests, so it must not be guessable.
 * @param file the file that GDAL opens or reads. GDAL may also read files that it refers to.
 */
record RelaySession(
    String name, String file, ObjectLookup objects, CompletableFuture<Throwable> failure) {
  RelaySession(String file, ObjectLookup objects) {
    this(UUID.randomUUID().toString(), file, objects, new CompletableFuture<>());
  }

  /** Records that a request has failed. Only the first failure is kept. */
  void fail(Throwable cause) {
    failure.complete(cause);
  }

  boolean hasFailed() {
    return failure.isDone();
  }

  void throwFailure() throws IOException {
    if (hasFailed()) {
      Throwable cause = failure.join();
      if (cause instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw (IOException) cause;
    }
  }
}
