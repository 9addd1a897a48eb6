package org.sightline.internal.io.gcs;

import static java.net.HttpURLConnection.HTTP_BAD_GATEWAY;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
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
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.io.gdal.Gdal;

/**
 * An HTTP proxy on loopback that serves GDAL's {@code /vsigs/} requests through Google's client
 * library.
 *
 * <p>On its own, GDAL does not retry a dropped connection or a multi-range read, and its raw
 * drivers pad a short read with zeros. It caches sizes, bytes and failures by URL for the life of
 * the process, and it does not support all kinds of credentials. Through this proxy, GDAL receives
 * only complete ranges, each opened file gets a unique URL, and a failure is thrown in the thread
 * that caused the read.
 *
 * <p>To keep out other users of this machine, a request must carry this process's secret or the
 * random name of an active {@link RelaySession}.
 */
final class GdalRelay {
  // The HTTP header in which GDAL sends this process's secret, the RelaySession's name and the path
  // of that session's file. From GDAL 3.7 on, requests for an open file always carry the header of
  // the session that opened the file, even during later sessions.
  private static final String SESSION_HEADER = "Sightline-Visit";
  private static final ThreadLocal<RelaySession> CURRENT = new ThreadLocal<>();

  private final String secret = UUID.randomUUID().toString();
  private final Buckets buckets;
  private final XmlApi api;
  private final Map<String, RelaySession> sessions = new ConcurrentHashMap<>();
  private @Nullable HttpServer server;

  GdalRelay(Buckets buckets) {
    this.buckets = buckets;
    api = new XmlApi(buckets);
  }

  /**
   * Runs {@code calls} to GDAL as one {@link RelaySession}, and throws the first failure among the
   * requests that they cause. Nested calls join the active session.
   */
  <T> T serve(ObjectPath subject, Snapshot snapshot, Supplier<T> calls) throws IOException {
    if (CURRENT.get() != null) {
      return calls.get();
    }
    RelaySession session = new RelaySession(subject, new ObjectLookup(buckets, snapshot));
    sessions.put(session.name(), session);
    CURRENT.set(session);
    try {
      T result = Gdal.configured(options(session), calls);
      session.throwFailure();
      return result;
    } catch (RuntimeException e) {
      // Prefer the request's own failure, because GDAL's error would blame the file's content.
      session.throwFailure();
      throw e;
    } finally {
      CURRENT.remove();
      sessions.remove(session.name());
    }
  }

  /** Returns the calling thread's active session, if any. */
  static Optional<RelaySession> currentSession() {
    return Optional.ofNullable(CURRENT.get());
  }

  private Map<String, String> options(RelaySession session) throws IOException {
    String subject = HexFormat.of().formatHex(session.file().toString().getBytes(UTF_8));
    Map<String, String> options = new HashMap<>();
    options.put("CPL_GS_ENDPOINT", "http://127.0.0.1:" + port() + "/" + session.name() + "/");
    options.put(
        "GDAL_HTTP_HEADERS",
        SESSION_HEADER + ": " + String.join(" ", secret, session.name(), subject));
    options.put("GS_NO_SIGN_REQUEST", "YES");
    // GDAL 3.6 clears its cached folder listings only when an option beginning with AWS_ is set.
    options.put("AWS_SIGHTLINE_VISIT", "YES");
    options.put("GDAL_HTTP_PROXY", "");
    options.put("GDAL_HTTP_MAX_RETRY", "0");
    // Use one thread, because GDAL's own threads would lack these thread-local options.
    options.put("GDAL_NUM_THREADS", "1");
    // Turn off direct I/O, with which GDAL would make a request for each row of a window.
    options.put("GTIFF_DIRECT_IO", "NO");
    return options;
  }

  private synchronized int port() throws IOException {
    if (server == null) {
      // Without TCP_NODELAY, each response waits 40 ms for the acknowledgement of its header.
      System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
      ThreadFactory daemons =
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("sightline-gdal-relay").build();
      ExecutorService threads = Executors.newCachedThreadPool(daemons);
      HttpServer made =
          HttpServer.create(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), 0), 1024);
      made.createContext("/", this::answer);
      made.setExecutor(threads);
      // Start the server from a daemon thread, or its dispatcher thread would keep the JVM alive.
      CompletableFuture.runAsync(made::start, threads).join();
      server = made;
    }
    return server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      List<RelaySession> waiting = possibleSessionsOf(exchange);
      if (waiting.isEmpty()) {
        exchange.sendResponseHeaders(HTTP_FORBIDDEN, -1);
        return;
      }
      try {
        // A session fails with its first failed request. Reject further requests at once, so that
        // the failure is reported sooner.
        if (waiting.stream().allMatch(RelaySession::hasFailed)) {
          waiting.get(0).throwFailure();
        }
        api.answer(exchange, waiting.get(0).objects());
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        waiting.forEach(session -> session.fail(e));
        exchange.sendResponseHeaders(HTTP_BAD_GATEWAY, -1);
      }
    }
  }

  /**
   * Returns the sessions that a request may belong to, the most likely first, or an empty list if
   * the request does not come from this process.
   */
  private List<RelaySession> possibleSessionsOf(HttpExchange exchange) {
    String header = exchange.getRequestHeaders().getFirst(SESSION_HEADER);
    String url = exchange.getRequestURI().getPath();
    if (header == null) {
      // GDAL 3.6 streams Zarr chunks from a separate thread, which does not send the header. GDAL
      // would treat a rejected request as a chunk of zeros, so accept the session name in the URL.
      return Stream.ofNullable(sessions.get(url.replaceAll("(?s)^/|/.*", ""))).toList();
    }
    String[] words = header.split(" ", -1);
    if (words.length != 3
        || !MessageDigest.isEqual(words[0].getBytes(UTF_8), secret.getBytes(UTF_8))) {
      return List.of();
    }
    RelaySession named = sessions.get(words[1]);
    ObjectPath subject = ObjectPath.parse(new String(HexFormat.of().parseHex(words[2]), UTF_8));
    // A request for the file named in the session header can only come from a session that reads
    // that file. A request for a source raster of a VRT (virtual raster) may come from any session,
    // because GDAL shares open sources between VRTs.
    boolean own = XmlApi.objectOf(url).equals(subject);
    if (named != null && (own || !api.isOpen(url))) {
      return List.of(named);
    }
    return sessions.values().stream()
        .filter(session -> !own || session.file().equals(subject))
        .sorted(
            Comparator.comparing((RelaySession session) -> !session.equals(named))
                .thenComparing(session -> !session.file().equals(subject)))
        .toList();
  }
}
