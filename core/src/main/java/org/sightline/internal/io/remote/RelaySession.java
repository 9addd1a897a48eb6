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
    String name, String file, ObjectLookup objects, CompletableFuture<Void> failure) {
  RelaySession(String file, ObjectLookup objects) {
    this(UUID.randomUUID().toString(), file, objects, new CompletableFuture<>());
  }

  /** Records that a request for a file has failed. Only the first failure is kept. */
  void fail(String requested, Throwable cause) {
    // The error will name the session's own file, so a sidecar or a source is named here.
    boolean namesOther =
        cause instanceof IOException
            && !requested.equals(file)
            && !String.valueOf(cause.getMessage()).contains(requested);
    failure.completeExceptionally(
        namesOther
            ? new IOException("for " + requested + ", " + cause.getMessage(), cause)
            : cause);
  }

  boolean hasFailed() {
    return failure.isDone();
  }

  void throwFailure() throws IOException {
    if (hasFailed()) {
      Requests.await(failure);
    }
  }
}
