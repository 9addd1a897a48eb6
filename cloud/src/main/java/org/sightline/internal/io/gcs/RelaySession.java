package org.sightline.internal.io.gcs;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** A session of {@link GdalRelay}: a series of GDAL calls that one thread makes on one file. */
final class RelaySession {
  private final String name = UUID.randomUUID().toString();
  private final ObjectPath file;
  private final ObjectLookup objects;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  RelaySession(ObjectPath subject, ObjectLookup objects) {
    this.file = subject;
    this.objects = objects;
  }

  /** Returns the session's random name. It authorizes requests, so it must not be guessable. */
  String name() {
    return name;
  }

  /** Returns the file that GDAL opens or reads. GDAL may also read files that it refers to. */
  ObjectPath file() {
    return file;
  }

  ObjectLookup objects() {
    return objects;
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
      Throwables.throwIfUnchecked(failure.join());
      throw (IOException) failure.join();
    }
  }
}
