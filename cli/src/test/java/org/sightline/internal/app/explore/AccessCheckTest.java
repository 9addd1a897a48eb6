package org.sightline.internal.app.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.testing.Land;

class AccessCheckTest {
  @TempDir Path folder;
  private Land land;
  private Client client;
  private Map<String, Object> view;

  @BeforeEach
  void start() {
    land = Land.mountains(folder.resolve("dem.tif"), 60, 40);
    client = Client.of(Client.jobOn(land, folder.resolve("views")));
    view = Client.view(land.grid().bounds(), new Cell(20, 20));
  }

  @AfterEach
  void stop() {
    client.close();
  }

  private int statusOfSaving(String path, String... headers) {
    return client.send("POST " + path + "save", List.of(headers), new Gson().toJson(view)).status();
  }

  @Test
  void itListensOnLoopbackWithANewTokenEachTimeAndNamesAPortThatIsTaken() {
    assertThat(client.server().socket().getAddress().getHostAddress()).isEqualTo("127.0.0.1");
    assertThat(client.server().address()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
    try (Client other = Client.of(Client.jobOn(land, folder))) {
      assertThat(other.root()).isNotEqualTo(client.root());
    }
    int port = client.server().socket().getPort();
    assertThatThrownBy(
            () -> MapServer.ofTerrain(Client.jobOn(land, folder).build(), "", port, note -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("another --port");
  }

  @Test
  void nothingIsSavedWithoutTheTokenTheHostAndTheOrigin() {
    String root = client.root();
    String host = "Host: " + client.host();
    String json = "Content-Type: application/json";
    String port = ":" + client.server().socket().getPort();

    for (String path :
        List.of("/", "/" + "0".repeat(32) + "/", root.substring(0, 32) + "/", "/x" + root)) {
      assertThat(statusOfSaving(path, host, json)).as(path).isEqualTo(403);
    }
    for (String name :
        List.of("rebound.test" + port, "127.0.0.1.test" + port, "127.0.0.1:1", "127.0.0.1")) {
      assertThat(statusOfSaving(root, "Host: " + name, json)).as(name).isEqualTo(403);
    }
    assertThat(statusOfSaving(root, json)).isEqualTo(403);
    assertThat(statusOfSaving(root, host, "Host: rebound.test", json)).isEqualTo(403);
    for (String origin :
        List.of("null", "http://other.test", "http://127.0.0.1:1", "https://" + client.host())) {
      assertThat(statusOfSaving(root, host, json, "Origin: " + origin)).as(origin).isEqualTo(403);
    }
    assertThat(statusOfSaving(root, host, "Content-Type: text/plain")).isEqualTo(400);
    assertThat(client.get("save").status()).isEqualTo(404);
    assertThat(folder.toFile().list()).containsExactly("dem.tif");

    assertThat(
            statusOfSaving(root, "Host: localhost" + port, json, "Origin: http://localhost" + port))
        .isEqualTo(200);
    assertThat(folder.resolve("views/view-1/manifest.json")).exists();
  }

  @Test
  void noRequestCanNameAFile() {
    for (String path :
        List.of("dem.tif", "../dem.tif", "%2e%2e/dem.tif", "/" + land.path(), "live.js")) {
      assertThat(client.get(path).status()).as(path).isEqualTo(404);
    }
    view.put("folder", folder + "/elsewhere");
    view.put("output", Map.of("folder", folder + "/elsewhere"));
    assertThat(client.post("save", view).json().get("folder").getAsString())
        .isEqualTo(folder + "/views/view-1");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("dem.tif", "views");
    assertThat(client.get("").headers())
        .containsIgnoringCase("frame-ancestors 'none'")
        .containsIgnoringCase("Referrer-Policy: same-origin")
        .doesNotContainIgnoringCase("Access-Control");
  }

  @Test
  void aBadRequestIsToldWhyAndTheServerGoesOn() {
    Map<String, Object> wrong =
        Map.of(
            "observer height",
            -1,
            "target height",
            "NaN",
            "radius",
            0,
            "observers",
            List.of(Map.of("column", 60, "row", 0)),
            "serial",
            1.5,
            "screen",
            Map.of("stride", 1, "column", 0, "row", 0, "width", 1_000_000, "height", 1));
    wrong.forEach(
        (name, value) -> {
          Map<String, Object> request = Client.view(land.grid().bounds(), new Cell(20, 20));
          request.put(name, value);
          assertThat(client.post("view", request).status()).as(name).isEqualTo(400);
        });
    for (String body : List.of("", "[]", "{", "{\"observers\": 3}")) {
      List<String> headers = List.of("Host: " + client.host(), "Content-Type: application/json");
      assertThat(client.send("POST " + client.root() + "view", headers, body).status())
          .isEqualTo(400);
    }
    for (String query : List.of("z=1&x=0&y=0", "z=-31&x=0&y=0", "z=0&x=1&y=0", "z=0")) {
      assertThat(client.get("relief?" + query).status()).as(query).isEqualTo(400);
    }
    view.put("radius", -5);
    assertThat(client.post("view", view).text())
        .isEqualTo("The radius: -5 is too low. Give more than 0.");
    view.remove("radius");
    assertThat(client.post("view", view).status()).isEqualTo(200);
  }
}
