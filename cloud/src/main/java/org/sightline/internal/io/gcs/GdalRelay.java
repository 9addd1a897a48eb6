package org.sightline.internal.io.gcs;

import static java.net.HttpURLConnection.HTTP_BAD_GATEWAY;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.io.gdal.Gdal;

/**
 * A server on loopback that stands between GDAL's {@code /vsigs/} and Google's client library.
 *
 * <p>On its own, GDAL does not retry a cut connection or a read of several ranges, and its raw
 * drivers fill a short read with zeros. It caches sizes, bytes and failures by URL for the life of
 * the process, and it does not know all kinds of credentials. Here it gets whole ranges only, each
 * opened file gets a URL of its own, and a failure is thrown in the thread that caused the read.
 *
 * <p>Other users of this machine are kept out: a request needs this process's secret, or the name
 * of a visit that is going on.
 */
final class GdalRelay {
  // This header carries the secret, the visit's name and its subject. From GDAL 3.7 on, an open
  // file goes on sending those of the visit that opened it.
  private static final String VISIT_HEADER = "Sightline-Visit";
  private static final ThreadLocal<Visit> CURRENT = new ThreadLocal<>();

  private final String secret = UUID.randomUUID().toString();
  private final Buckets buckets;
  private final XmlApi api;
  private final Map<String, Visit> visits = new ConcurrentHashMap<>();
  private @Nullable HttpServer server;

  GdalRelay(Buckets buckets) {
    this.buckets = buckets;
    api = new XmlApi(buckets);
  }

  /**
   * Runs calls to GDAL as one {@link Visit}, and throws the first failure of their requests. Nested
   * calls join the visit that is going on.
   */
  <T> T serve(ObjectPath subject, Snapshot snapshot, Supplier<T> calls) throws IOException {
    if (CURRENT.get() != null) {
      return calls.get();
    }
    Visit visit = new Visit(subject, new ObjectLookup(buckets, snapshot));
    visits.put(visit.name(), visit);
    CURRENT.set(visit);
    try {
      T result = Gdal.configured(options(visit), calls);
      visit.throwFailure();
      return result;
    } catch (RuntimeException e) {
      // GDAL's account of a failed request would blame the file.
      visit.throwFailure();
      throw e;
    } finally {
      CURRENT.remove();
      visits.remove(visit.name());
    }
  }

  /** The visit that the calling thread is in. */
  static Optional<Visit> currentVisit() {
    return Optional.ofNullable(CURRENT.get());
  }

  private Map<String, String> options(Visit visit) throws IOException {
    String subject = HexFormat.of().formatHex(visit.subject().toString().getBytes(UTF_8));
    Map<String, String> options = new HashMap<>();
    options.put("CPL_GS_ENDPOINT", "http://127.0.0.1:" + port() + "/" + visit.name() + "/");
    options.put(
        "GDAL_HTTP_HEADERS", VISIT_HEADER + ": " + String.join(" ", secret, visit.name(), subject));
    options.put("GS_NO_SIGN_REQUEST", "YES");
    // GDAL 3.6 forgets the folders that it has listed only when an option of this form is set.
    options.put("AWS_SIGHTLINE_VISIT", "YES");
    options.put("GDAL_HTTP_PROXY", "");
    options.put("GDAL_HTTP_MAX_RETRY", "0");
    // Other threads would not have these options.
    options.put("GDAL_NUM_THREADS", "1");
    // With direct I/O, GDAL would make a request for each row of a window.
    options.put("GTIFF_DIRECT_IO", "NO");
    return options;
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
      List<Visit> waiting = possibleVisitsOf(exchange);
      if (waiting.isEmpty()) {
        exchange.sendResponseHeaders(HTTP_FORBIDDEN, -1);
        return;
      }
      try {
        // After one failure a visit is lost, and more requests would only delay the news.
        if (waiting.stream().allMatch(Visit::hasFailed)) {
          waiting.get(0).throwFailure();
        }
        api.answer(exchange, waiting.get(0).objects());
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        waiting.forEach(visit -> visit.fail(e));
        exchange.sendResponseHeaders(HTTP_BAD_GATEWAY, -1);
      }
    }
  }

  /**
   * Returns the visits that a request may be part of, the likeliest first, or an empty list if it
   * does not come from this process.
   */
  private List<Visit> possibleVisitsOf(HttpExchange exchange) {
    String header = exchange.getRequestHeaders().getFirst(VISIT_HEADER);
    String url = exchange.getRequestURI().getPath();
    if (header == null) {
      // GDAL 3.6 streams the chunks of a Zarr from a thread of its own, which sends no header. It
      // would take a refusal for a chunk of zeros.
      return Stream.ofNullable(visits.get(url.replaceAll("(?s)^/|/.*", ""))).toList();
    }
    String[] words = header.split(" ", -1);
    if (words.length != 3
        || !MessageDigest.isEqual(words[0].getBytes(UTF_8), secret.getBytes(UTF_8))) {
      return List.of();
    }
    Visit named = visits.get(words[1]);
    ObjectPath subject = ObjectPath.parse(new String(HexFormat.of().parseHex(words[2]), UTF_8));
    // A request for the header's own subject can only come from a visit to that subject. GDAL pools
    // the sources of VRTs, so a request for one of those may come from any visit.
    boolean own = XmlApi.objectOf(url).equals(subject);
    if (named != null && (own || !api.isOpen(url))) {
      return List.of(named);
    }
    return visits.values().stream()
        .filter(visit -> !own || visit.subject().equals(subject))
        .sorted(
            Comparator.comparing((Visit visit) -> !visit.equals(named))
                .thenComparing(visit -> !visit.subject().equals(subject)))
        .toList();
  }
}
