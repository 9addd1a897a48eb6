package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.proto.Job;

/** An HTTP server that serves one map on the loopback interface until it is closed. */
public final class MapServer implements AutoCloseable {
  // Enough threads for the six connections that a browser opens to one server.
  private static final int THREADS = 8;
  private static final int MAX_BODY_BYTES = 64 << 10;
  private static final int SECONDS_TO_FINISH = 10;

  private final RequestHandler handler;
  private final HttpServer server;
  private final AccessCheck accessCheck;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  private MapServer(RequestHandler pages, int port) {
    this.handler = pages;
    // Without TCP_NODELAY, each small response would wait 40 ms for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (IOException e) {
      pages.close();
      throw new BadInputException(
          "Port %s cannot be used (%s). Give another --port, or omit it to use any free port."
              .formatted(port, e.getMessage()),
          e);
    }
    accessCheck = new AccessCheck(server.getAddress().getPort());
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /**
   * Starts a server for the interactive viewshed map of a DEM.
   *
   * @param job gives the terrain, the initial sight options, and the folder for saved viewsheds
   * @param program the shell command that starts Sightline, for the commands that the page shows
   * @param port the port to listen on, or 0 for any free port
   * @param notes receives warnings about the inputs
   */
  public static MapServer ofTerrain(Job job, String program, int port, Consumer<String> notes) {
    return new MapServer(LiveMap.open(job, program, notes), port);
  }

  /** Starts a server for a stored result or series. See {@link #ofTerrain} for the parameters. */
  public static MapServer ofResult(Location folder, int port, Consumer<String> notes) {
    return new MapServer(ResultMap.open(folder, notes), port);
  }

  /** Returns the map's URL, which includes the secret token that every request needs. */
  public String address() {
    return accessCheck.address();
  }

  InetSocketAddress socket() {
    return server.getAddress();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = replyTo(exchange);
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      reply.content().writeTo(body);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type());
      headers.set("Cache-Control", reply.cacheable() ? "private, max-age=3600" : "no-store");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Referrer-Policy", "same-origin");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("Content-Security-Policy", "frame-ancestors 'none'");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
      } else {
        exchange.sendResponseHeaders(reply.status(), body.size());
        body.writeTo(exchange.getResponseBody());
      }
    }
  }

  private Reply replyTo(HttpExchange exchange) throws IOException {
    String path = Objects.toString(exchange.getRequestURI().getRawPath(), "");
    Optional<String> objection = accessCheck.rejectionReason(path, exchange.getRequestHeaders());
    if (objection.isPresent()) {
      return Reply.error(403, objection.get());
    }
    try {
      String method = exchange.getRequestMethod();
      JsonObject fields = method.equals("POST") ? bodyOf(exchange) : queryOf(exchange);
      return handler
          .answer(new Request(method + " " + accessCheck.afterToken(path), fields))
          .orElse(Reply.error(404, "This map has no such page."));
    } catch (CancellationException e) {
      return Reply.error(409, "This request was cancelled by a newer one.");
    } catch (BadInputException e) {
      return Reply.error(400, String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      return Reply.error(500, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return Reply.error(500, "Sightline ran out of memory. Raise -Xmx in SIGHTLINE_JAVA_OPTS.");
    } catch (RuntimeException e) {
      return Reply.error(500, "The request failed: " + e);
    }
  }

  private static JsonObject queryOf(HttpExchange exchange) {
    JsonObject fields = new JsonObject();
    for (String pair :
        Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      String[] nameAndValue = pair.split("=", 2);
      if (nameAndValue.length == 2) {
        fields.addProperty(nameAndValue[0], URLDecoder.decode(nameAndValue[1], UTF_8));
      }
    }
    return fields;
  }

  private static JsonObject bodyOf(HttpExchange exchange) throws IOException {
    String problem = "The request body must be a JSON object of at most 64 KiB.";
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    String type = Objects.toString(exchange.getRequestHeaders().getFirst("Content-Type"), "");
    // Requiring the JSON content type blocks HTML forms on other websites, which cannot send it.
    require(body.length <= MAX_BODY_BYTES && type.startsWith("application/json"), problem);
    try {
      return JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw new BadInputException(problem, e);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    finish(threads);
    handler.close();
  }

  /** Shuts down an executor and waits briefly for its tasks, which may be reading open files. */
  static void finish(ExecutorService work) {
    work.shutdown();
    try {
      work.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
