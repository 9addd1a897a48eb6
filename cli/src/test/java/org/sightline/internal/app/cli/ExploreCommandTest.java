package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.testing.Words;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;

class ExploreCommandTest {
  private static final String VIEW =
      """
      {"observers": [{"column": 30, "row": 20}, {"column": 5, "row": 9}], "observer height": 12.5,
       "target height": 1, "radius": 1500, "serial": 1,
       "screen": {"stride": 1, "column": 0, "row": 0, "width": 9, "height": 9}}""";

  @TempDir Path folder;

  private static JsonObject post(String address) throws Exception {
    HttpResponse<String> response =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .send(
                HttpRequest.newBuilder(URI.create(address))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(VIEW))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sea-level -5",
        "--crs EPSG:32632 --cell-size 40 --no-curvature --z-unit us-ft --nodata -1e30 --band 1",
        "--grid dem --trees {} --trees {} --default trees.height=20 --field trees.height_sd=sd --seed -4"
            + " --stand-on ground --refraction 1/4 --skip-invalid --overlay-nodata 0"
      })
  void aShellReadsTheCopiedCommandAsTheJobThatIsSaved(String options) throws Exception {
    Land hills = Land.mountains(folder.resolve("hills.tif"), 90, 70);
    Path dem = folder.resolve("it's $(a) \"dem\" `b`; é.tif");
    Tools.run(
        "gdal_translate -q -a_srs EPSG:4326 -a_ullr 9 46 9.03 45.98 {} {}", hills.path(), dem);
    Trial files = new Trial(Kind.VIEWSHED, hills, folder);
    String woods = "\"POLYGON ((9.012 45.99, 9.02 45.99, 9.02 45.995, 9.012 45.99))\",3";
    Object[] arguments = {
      dem,
      folder + "/my views",
      files.file("a.csv", "wkt,sd", woods),
      files.file("b.csv", "wkt,sd", woods)
    };
    List<String> words = Words.of("explore --dem {} --out {} " + options, arguments);
    PipedWriter out = new PipedWriter();
    BufferedReader printed = new BufferedReader(new PipedReader(out));
    StringWriter err = new StringWriter();
    Thread server =
        new Thread(
            () -> {
              try (PrintWriter lines = new PrintWriter(out, true)) {
                Main.run(lines, new PrintWriter(err), words.toArray(String[]::new));
              }
            });
    server.start();
    JsonObject view;
    String saved;
    try {
      String address = printed.readLine();
      assertThat(address).as(err.toString()).startsWith("http://127.0.0.1:");
      view = post(address + "view");
      saved = post(address + "save").get("folder").getAsString();
    } finally {
      server.interrupt();
      server.join();
    }

    Manifest manifest = Sightline.readManifest(saved);
    assertThat(new Result(Path.of(saved), manifest, hills.grid()).figure("visible_area"))
        .isEqualTo(view.get("area").getAsDouble());
    String read =
        Tools.run(
            "sh -c {}",
            "sightline() { printf '%s\\n' \"$@\"; }; " + view.get("command").getAsString());
    String[] copied = (read + "--runner=local\n--overwrite").split("\n", -1);
    StringWriter log = new StringWriter();
    assertThat(Main.run(new PrintWriter(log), new PrintWriter(log), copied)).as("%s", log).isZero();
    Manifest again = Sightline.readManifest(saved);
    assertThat(again.getJob().toBuilder().clearOutput().build())
        .isEqualTo(manifest.getJob().toBuilder().clearOutput().build());
    assertThat(again.getOutputsList()).isEqualTo(manifest.getOutputsList());
    assertThat(again.getTimings()).isNotEqualTo(manifest.getTimings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "explore|Give --dem, or a result",
        "explore nowhere|holds no result",
        "explore pom.xml|give --dem",
        "explore out --radius 5|--radius has no meaning for a result",
        "explore one two|'two'",
        "explore --dem nowhere.tif|nowhere.tif does not exist",
        "explore --dem {} --port 70000|--port",
        "explore --dem copernicus-30|as in --observer 7.98E,46.56N",
        "explore --dem copernicus-30 --observer 500000,5000000|--observer-crs",
        "explore --dem {} --observer 1,2|is off the map",
        "explore --dem {} --observer-crs EPSG:4326|Give that too",
        "explore --dem {} --radius -1|--radius",
        "explore --dem {} --default height=3|reads no table",
        "explore --dem {} --radious 5|Did you mean --radius",
        "explore --dem {} --out pom.xml|pom.xml is a file"
      })
  void whatCannotBeShownIsRefusedWithItsCause(String line, String cause) {
    Invocation run = Invocation.of(line, Land.mountains(folder.resolve("dem.tif"), 9, 9).path());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
  }
}
