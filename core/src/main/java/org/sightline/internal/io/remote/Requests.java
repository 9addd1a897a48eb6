package org.sightline.internal.io.remote;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.sightline.internal.base.launch.Settings;
import org.sightline.internal.base.storage.Concurrently;

/** Sends many requests at once, since each spends most of its time waiting. */
public final class Requests {
  private static final int MAX_AT_ONCE = 16;

  private Requests() {}

  /** A request that concerns one item. */
  public interface Request<T, R> {
    R send(T item) throws IOException;
  }

  /** Sends a request for each item, and returns the answers in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Request<T, R> request) throws IOException {
    return map(items, MAX_AT_ONCE, request);
  }

  /** Like {@link #map(List, Request)}, with at most {@code limit} requests at once. */
  public static <T, R> List<R> map(List<T> items, int limit, Request<T, R> request)
      throws IOException {
    try {
      return Concurrently.map(
          items,
          limit,
          item -> {
            try {
              return request.send(item);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Waits for the answer to another thread's request, and throws its failure as it is. */
  static <T> T await(CompletableFuture<T> answer) throws IOException {
    try {
      return answer.join();
    } catch (CompletionException e) {
      Throwable cause = requireNonNull(e.getCause());
      if (cause instanceof IOException failure) {
        throw failure;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) cause;
    }
  }

  /**
   * Sets up Java's HTTP client, which reads these settings only once. Call it before any request.
   */
  public static void configureJava() {
    // By default Java sends no password to a proxy that opens a tunnel for https.
    if (Settings.get("https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY")
        .orElse("")
        .contains("@")) {
      System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }
    // By default Java keeps five connections open, so further threads would need a new TLS
    // handshake for each request.
    System.getProperties()
        .putIfAbsent("http.maxConnections", Integer.toString(Concurrently.MAX_REQUESTS));
  }
}
