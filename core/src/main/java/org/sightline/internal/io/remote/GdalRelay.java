package org.sightline.internal.io.remote;

import static java.net.HttpURLConnection.HTTP_BAD_GATEWAY;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.base.storage.Location;

/**
 * An HTTP server on loopback that answers GDAL's requests for {@link RelayPaths} through
 * Sightline's own clients for buckets and web servers.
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
public final class GdalRelay {
  // The HTTP header in which GDAL sends this process's secret, the RelaySession's name and the path
  // of that session's file. From GDAL 3.7 on, requests for an open file always carry the header of
  // the session that opened the file, even during later sessions.
  private static final String SESSION_HEADER = "Sightline-Visit";
  private static final ThreadLocal<RelaySession> CURRENT = new ThreadLocal<>();

  private static final GdalRelay INSTANCE = new GdalRelay();

  private final String secret = UUID.randomUUID().toString();
  private final XmlApi api = new XmlApi();
  private final Map<String, RelaySession> sessions = new ConcurrentHashMap<>();
  private @Nullable HttpServer server;

  private GdalRelay() {}

  /**
   * Runs calls to GDAL as one {@link RelaySession}, and throws the first failure among the requests
   * that they cause. Nested calls join the active session.
   *
   * @param subject the file that the calls open, or have already opened
   * @param calls receives the configuration options that it must set for its thread
   */
  public static <T> T serve(
      Location subject, ReadScope scope, Function<Map<String, String>, T> calls) {
    try {
      return CURRENT.get() != null
          ? calls.apply(Map.of())
          : INSTANCE.inNewSession(subject.path(), scope, calls);
    } catch (IOException e) {
      throw subject.failure("read", e);
    }
  }

  private <T> T inNewSession(
      String subject, ReadScope scope, Function<Map<String, String>, T> calls) throws IOException {
    RelaySession session = new RelaySession(subject, new ObjectLookup(scope));
    session.objects().assumeSidecarsPinned(subject);
    sessions.put(session.name(), session);
    CURRENT.set(session);
    try {
      T result = calls.apply(options(session));
      session.throwFailure();
      return result;
    } catch (RuntimeException e) {
      // Prefer the request's own failure, because GDAL's error would blame the file's content.
      session.throwFailure();
      // For a missing source of a VRT, GDAL gives only the relay's status.
      Optional<String> missing = session.objects().missing().filter(path -> !path.equals(subject));
      if (missing.isPresent() && String.valueOf(e.getMessage()).contains("response code: 404")) {
        throw new BadInputException(
            subject + " needs " + missing.get() + ", which does not exist or may not be read.", e);
      }
      throw e;
    } finally {
      CURRENT.remove();
      sessions.remove(session.name());
    }
  }

  /**
   * Returns the names of the files that share a remote file's folder and its name up to the last
   * dot, or empty if GDAL should search for sidecar files itself. Call it within {@link #serve}.
   */
  public static Optional<List<String>> namesWithSameStem(Location file) {
    RelaySession session = CURRENT.get();
    try {
      return session == null || file.isOnDisk()
          ? Optional.empty()
          : session.objects().namesWithSameStem(file.path());
    } catch (IOException e) {
      throw file.failure("read", e);
    }
  }

  private Map<String, String> options(RelaySession session) throws IOException {
    String subject = HexFormat.of().formatHex(session.file().getBytes(UTF_8));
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
      ExecutorService threads =
          Executors.newCachedThreadPool(work -> Threads.daemon("sightline-gdal-relay", work));
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      HttpServer made = HttpServer.create(new InetSocketAddress(loopback, 0), 1024);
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
        String file = XmlApi.fileOf(exchange.getRequestURI().getPath());
        waiting.forEach(session -> session.fail(file, e));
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
    String subject = new String(HexFormat.of().parseHex(words[2]), UTF_8);
    // A request for the file named in the session header can only come from a session that reads
    // that file. A request for a source raster of a VRT (virtual raster) may come from any session,
    // because GDAL shares open sources between VRTs.
    boolean own = XmlApi.fileOf(url).equals(subject);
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
