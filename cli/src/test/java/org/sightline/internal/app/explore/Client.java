package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Land;
import org.sightline.proto.Job;

/** Speaks plain HTTP to a test's own server, so that it can send what no browser would. */
record Client(MapServer server) implements AutoCloseable {
  record Response(int status, String headers, String bytes) {
    String text() {
      return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    JsonObject json() {
      assertThat(status).as(text()).isEqualTo(200);
      return JsonParser.parseString(text()).getAsJsonObject();
    }

    BufferedImage picture() {
      assertThat(status).as(text()).isEqualTo(200);
      return decode(bytes.getBytes(ISO_8859_1));
    }
  }

  static Job.Builder jobOn(Land land, Object views) {
    Job.Builder job = Job.newBuilder();
    job.getTerrainBuilder().addDem(land.path());
    job.getOutputBuilder().setFolder(views.toString());
    return job;
  }

  static Client of(Job.Builder job) {
    return new Client(MapServer.ofTerrain(job.build(), "sightline", 0, note -> {}));
  }

  /** A request for a view of all of a window's cells, with the eyes 10 m high. */
  static Map<String, Object> view(Window screen, Cell... observers) {
    Map<String, Object> fields = new HashMap<>();
    fields.putAll(Map.of("observer height", 10, "target height", 0, "page", "a", "serial", 1));
    fields.put("observers", Stream.of(observers).map(Client::fieldsOf).toList());
    Map<String, Object> shown = new HashMap<>(fieldsOf(new Cell(screen.column(), screen.row())));
    shown.putAll(Map.of("width", screen.width(), "height", screen.height(), "stride", 1));
    fields.put("screen", shown);
    return fields;
  }

  static Map<String, Object> fieldsOf(Cell cell) {
    return Map.of("column", cell.column(), "row", cell.row());
  }

  static BufferedImage pictureIn(String dataUrl) {
    return decode(Base64.getDecoder().decode(dataUrl.substring(dataUrl.indexOf(',') + 1)));
  }

  private static BufferedImage decode(byte[] png) {
    try {
      return ImageIO.read(new ByteArrayInputStream(png));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The path that the printed address has, with the token. */
  String root() {
    return URI.create(server.address()).getPath();
  }

  String host() {
    return URI.create(server.address()).getAuthority();
  }

  Response get(String path) {
    return send("GET " + root() + path, List.of("Host: " + host()), "");
  }

  Response post(String path, Map<String, Object> fields) {
    return send(
        "POST " + root() + path,
        List.of("Host: " + host(), "Origin: http://" + host(), "Content-Type: application/json"),
        new Gson().toJson(fields));
  }

  Response send(String methodAndPath, List<String> headers, String body) {
    String request =
        methodAndPath
            + " HTTP/1.1\r\nConnection: close\r\nContent-Length: "
            + body.length()
            + (headers.isEmpty() ? "" : "\r\n" + String.join("\r\n", headers))
            + "\r\n\r\n"
            + body;
    try (Socket socket = new Socket(server.socket().getAddress(), server.socket().getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2);
      return new Response(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
