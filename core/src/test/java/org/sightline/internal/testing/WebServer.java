package org.sightline.internal.testing;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/** Serves a folder on loopback, as web servers of various kinds do, and with any faults. */
public final class WebServer implements AutoCloseable {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d*)");

  /** A request. The query is empty if there is none. */
  public record Hit(String path, String query, String range, String authorization) {}

  /** Answers a request in place of the server, or returns false to leave it to the server. */
  public interface Interceptor {
    boolean answer(Hit hit, HttpExchange exchange) throws IOException;
  }

  public volatile boolean sendsRanges = true;
  public volatile boolean sendsEtags = true;
  public volatile boolean sendsDates = true;

  /** Whether HEAD is answered, which a signed URL does not allow. */
  public volatile boolean allowsHead;

  /** The requests whose answers are cut off halfway. */
  public volatile Predicate<Hit> cuts = hit -> false;

  public volatile Interceptor interceptor = (hit, exchange) -> false;

  private final Path folder;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Hit> hits = new ConcurrentLinkedQueue<>();
  private final AtomicLong sent = new AtomicLong();
  // A path that no earlier server in this JVM had, although its port may be the same.
  private final String root = "/" + Long.toHexString(new Random().nextLong());

  public WebServer(Path folder) {
    this(folder, null);
  }

  /** A server for https, unless {@code tls} is null. */
  public WebServer(Path folder, SSLContext tls) {
    this.folder = folder;
    System.setProperty("sun.net.httpserver.nodelay", "true");
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try {
      server = tls == null ? HttpServer.create(address, 256) : HttpsServer.create(address, 256);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.createContext(root, this::serve);
    server.setExecutor(threads);
    server.start();
  }

  public String url(String name) {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort()
        + root
        + "/"
        + name;
  }

  public List<Hit> hits() {
    return List.copyOf(hits);
  }

  /** The bytes of files that were sent. */
  public long sent() {
    return sent.get();
  }

  /** Answers with a status and no body, and returns true. */
  public static boolean status(HttpExchange exchange, int status) throws IOException {
    exchange.sendResponseHeaders(status, -1);
    return true;
  }

  public static boolean redirect(HttpExchange exchange, String target) throws IOException {
    exchange.getResponseHeaders().set("Location", target);
    return status(exchange, 302);
  }

  // The server closes the connection when its handler throws.
  private void serve(HttpExchange exchange) throws IOException {
    URI url = exchange.getRequestURI();
    Hit hit =
        new Hit(
            url.getPath().substring(root.length() + 1),
            Objects.toString(url.getRawQuery(), ""),
            Objects.toString(exchange.getRequestHeaders().getFirst("Range"), ""),
            Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), ""));
    hits.add(hit);
    Path file = folder.resolve(hit.path());
    if (!interceptor.answer(hit, exchange)) {
      if (!exchange.getRequestMethod().equals("GET") && !allowsHead) {
        status(exchange, 403);
      } else if (Files.isRegularFile(file)) {
        send(file, hit, exchange);
      } else {
        status(exchange, 404);
      }
    }
    exchange.close();
  }

  private void send(Path file, Hit hit, HttpExchange exchange) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      Instant modified = Files.getLastModifiedTime(file).toInstant();
      Headers headers = exchange.getResponseHeaders();
      if (sendsEtags) {
        headers.set("ETag", "\"" + modified + "\"");
      }
      if (sendsDates) {
        headers.set(
            "Last-Modified",
            DateTimeFormatter.RFC_1123_DATE_TIME.format(modified.atOffset(ZoneOffset.UTC)));
      }
      if (exchange.getRequestMethod().equals("HEAD")) {
        headers.set("Content-Length", Long.toString(size));
        status(exchange, 200);
        return;
      }
      Matcher range = RANGE.matcher(hit.range());
      boolean partial = sendsRanges && range.matches();
      long first = partial ? Long.parseLong(range.group(1)) : 0;
      long end =
          partial && !range.group(2).isEmpty()
              ? Math.min(size, Long.parseLong(range.group(2)) + 1)
              : size;
      if (first >= end) {
        status(exchange, partial ? 416 : 200);
        return;
      }
      if (partial) {
        headers.set("Content-Range", "bytes " + first + "-" + (end - 1) + "/" + size);
      }
      exchange.sendResponseHeaders(partial ? 206 : 200, end - first);
      boolean cut = cuts.test(hit);
      WritableByteChannel body = Channels.newChannel(exchange.getResponseBody());
      for (long at = first, last = cut ? (first + end) / 2 : end; at < last; ) {
        long count = channel.transferTo(at, Math.min(1 << 20, last - at), body);
        sent.addAndGet(count);
        at += count;
      }
      if (cut) {
        exchange.getResponseBody().flush();
        throw new IOException("cut");
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
