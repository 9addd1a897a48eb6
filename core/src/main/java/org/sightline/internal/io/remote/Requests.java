package org.sightline.internal.io.remote;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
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

  /**
   * Lets the JDK keep a connection open for each concurrent request. By default it keeps five, so
   * further threads would need a new TLS handshake for each request.
   */
  public static void keepConnectionsOpen() {
    System.getProperties()
        .putIfAbsent("http.maxConnections", Integer.toString(Concurrently.MAX_REQUESTS));
  }
}
