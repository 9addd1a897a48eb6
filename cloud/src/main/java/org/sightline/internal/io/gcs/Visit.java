package org.sightline.internal.io.gcs;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** One thread's calls to GDAL about one file, for as long as the relay serves them. */
final class Visit {
  private final String name = UUID.randomUUID().toString();
  private final ObjectPath subject;
  private final ObjectLookup objects;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  Visit(ObjectPath subject, ObjectLookup objects) {
    this.subject = subject;
    this.objects = objects;
  }

  /** Returns a random name, which admits a request to the relay and so must not be guessable. */
  String name() {
    return name;
  }

  /** The file that GDAL opens or reads, which may lead it to others. */
  ObjectPath subject() {
    return subject;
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
