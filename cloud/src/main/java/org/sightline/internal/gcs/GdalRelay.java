package org.sightline.internal.gcs;

import static java.net.HttpURLConnection.HTTP_BAD_GATEWAY;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;

import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.gdal.Gdal;

/**
 * A server on loopback that stands between GDAL's {@code /vsigs/} and Google's client library.
 *
 * <p>On its own, GDAL does not retry a cut connection or a read of several ranges, and its raw
 * drivers fill a short read with zeros. It caches sizes, bytes and failures by URL for the life of
 * the process, and it does not know all kinds of credentials. Here it gets whole ranges only, each
 * opened file gets a URL of its own, and a failure is thrown in the thread that caused the read.
 */
final class GdalRelay {
  // Names the visit that a request is part of. Since it cannot be guessed, it also keeps other
  // users of this machine out.
  private static final String VISIT_HEADER = "Sightline-Visit";
  private static final ThreadLocal<Visit> CURRENT = new ThreadLocal<>();

  private final Buckets buckets;
  private final XmlApi api;
  private final Map<String, Visit> visits = new ConcurrentHashMap<>();
  private @Nullable HttpServer server;

  GdalRelay(Buckets buckets) {
    this.buckets = buckets;
    api = new XmlApi(buckets);
  }

  /** One thread's calls to GDAL. */
  private static final class Visit {
    final Listings listings;
    final CompletableFuture<Throwable> failure = new CompletableFuture<>();

    Visit(Listings listings) {
      this.listings = listings;
    }

    void throwFailure() throws IOException {
      if (failure.isDone()) {
        Throwables.throwIfUnchecked(failure.join());
        throw (IOException) failure.join();
      }
    }
  }

  <T> T serve(Supplier<T> calls) throws IOException {
    if (CURRENT.get() != null) {
      return calls.get();
    }
    String name = UUID.randomUUID().toString();
    Visit visit = new Visit(new Listings(buckets));
    String address = UUID.randomUUID().toString();
    visits.put(name, visit);
    visits.put(address, visit);
    CURRENT.set(visit);
    try {
      T result = Gdal.configured(options(name, address), calls);
      visit.throwFailure();
      return result;
    } catch (RuntimeException e) {
      // GDAL's account of a failed request would blame the file.
      visit.throwFailure();
      throw e;
    } finally {
      CURRENT.remove();
      visits.remove(name);
      visits.remove(address);
    }
  }

  private Map<String, String> options(String visit, String address) throws IOException {
    return Map.of(
        "CPL_GS_ENDPOINT", "http://127.0.0.1:" + port() + "/" + address + "/",
        "GDAL_HTTP_HEADERS", VISIT_HEADER + ": " + visit,
        "GS_NO_SIGN_REQUEST", "YES",
        "GDAL_HTTP_PROXY", "",
        "GDAL_HTTP_MAX_RETRY", "0",
        // Other threads would not have these options.
        "GDAL_NUM_THREADS", "1",
        // It would make a request for each row of a window.
        "GTIFF_DIRECT_IO", "NO");
  }

  private synchronized int port() throws IOException {
    if (server == null) {
      // Otherwise each answer waits 40 ms for the acknowledgement of its header.
      System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
      ExecutorService threads = Executors.newCachedThreadPool(GdalRelay::daemon);
      HttpServer made =
          HttpServer.create(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), 0), 1024);
      made.createContext("/", this::answer);
      made.setExecutor(threads);
      // The server's own thread keeps the JVM alive unless a daemon starts it.
      CompletableFuture.runAsync(made::start, threads).join();
      server = made;
    }
    return server.getAddress().getPort();
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "sightline-gdal-relay");
    thread.setDaemon(true);
    return thread;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String name = exchange.getRequestHeaders().getFirst(VISIT_HEADER);
      // GDAL streams the chunks of a Zarr from a thread of its own, which sends no such header. It
      // would take a refusal for a chunk of zeros. The address is as hard to guess as the name.
      String address = exchange.getRequestURI().getPath().replaceAll("(?s)^/|/.*", "");
      Visit visit = visits.get(Objects.requireNonNullElse(name, address));
      if (visit == null) {
        exchange.sendResponseHeaders(HTTP_FORBIDDEN, -1);
        return;
      }
      try {
        // After one failure the visit is lost, and more requests would only delay the news.
        visit.throwFailure();
        api.answer(exchange, visit.listings);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        visit.failure.complete(e);
        exchange.sendResponseHeaders(HTTP_BAD_GATEWAY, -1);
      }
    }
  }
}
