package org.sightline.internal.app.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.output.report.ReportData;
import org.sightline.internal.testing.AwkwardPlace;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class ResultMapTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Client open(Object result) {
    return new Client(MapServer.ofResult(Location.of(result.toString()), 0, notes::add));
  }

  private static String versionOf(Client client) {
    Matcher version = Pattern.compile("\"version\":\"(\\w+)").matcher(client.get("").text());
    assertThat(version.find()).isTrue();
    return "&version=" + version.group(1);
  }

  /** A wall of 50 m, 4,000 m from an eye of 10 m. */
  private Trial behindAWall() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(6000, 40, 1, 1),
            (column, row) -> column == 4001 ? 50 : 0);
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(1, 20)
        .flat()
        .sight(sight -> sight.setObserverHeight(10))
        .layers("height-needed");
  }

  @Test
  void everyCellIsShownWithEachLayersValueThoughTheReportHasOneInEight() {
    Result result = behindAWall().run();
    try (Client client = open(result.file("report.html"))) {
      String version = versionOf(client);

      assertThat(client.get("values?column=4001&row=20" + version).text())
          .isEqualTo(
              "{\"elevation\":\"50 m\",\"visibility\":\"visible\",\"height-needed\":\"0 m\"}");
      assertThat(client.get("values?column=5001&row=20" + version).text())
          .isEqualTo(
              "{\"elevation\":\"0 m\",\"visibility\":\"hidden\",\"height-needed\":\"60 m\"}");
      for (int zoom = 0; zoom <= 6; zoom++) {
        int last = 4001 >> zoom;
        BufferedImage tile =
            client
                .get("layer?layer=visibility&z=-" + zoom + "&x=" + last / 256 + "&y=0" + version)
                .picture();
        assertThat(tile.getRaster().getSamples(last % 256, 0, 2, 1, 0, (int[]) null))
            .as("zoom %d", zoom)
            .containsExactly(2, 1);
        assertThat(tile.getRGB(0, 40)).isZero();
      }
      assertThat(client.get("layer?layer=../dem&z=0&x=0&y=0" + version).status()).isEqualTo(404);
      assertThat(client.get("manifest.json").status()).isEqualTo(404);
      assertThat(client.post("save", Client.view(new Window(0, 0, 1, 1), new Cell(0, 0))).status())
          .isEqualTo(404);
      assertThat(notes).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AROUND_THE_POLE")
  void theTerrainLiesCellForCellUnderAResultThatCoversPartOfIt(AwkwardPlace where) {
    Result result = where.viewshed(folder).sight(sight -> sight.setRadius(400)).run();
    Land land = Land.read(folder + "/dem.tif");
    Window part = result.layer("visibility").window();
    assertThat(part.column()).isPositive();
    try (Client client = open(result.folder())) {
      String version = versionOf(client);
      for (int step = 0; step < 9; step++) {
        int column = (part.width() - 1) * step / 8;
        int row = part.height() - 1 - step;
        assertThat(client.get("values?column=" + column + "&row=" + row + version).text())
            .contains("\"" + (int) land.at(part.column() + column, part.row() + row) + " m\"");
      }
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void aResultThatIsReplacedMeanwhileIsNeverMixedWithTheOldOne() {
    Trial trial = behindAWall();
    trial.job.getOutputBuilder().setFolder(folder + "/out").setOverwrite(true);
    trial.run();
    try (Client client = open(folder + "/out")) {
      String version = versionOf(client);
      trial.sight(sight -> sight.setTargetHeight(100)).run();

      assertThat(client.get("values?column=5001&row=20" + version).text()).contains("Reload");
      assertThat(client.get("values?column=5001&row=20" + versionOf(client)).text())
          .contains("\"visible\"");
    }
  }

  @Test
  void aResultWithoutItsTerrainOrItsReportStillOpensAndSaysSo() throws IOException {
    Result result = behindAWall().run();
    Path manifest = result.file("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace(folder + "/dem.tif", "gs://far/dem.tif"));
    try (Client client = open(result.folder())) {
      assertThat(notes)
          .singleElement()
          .asString()
          .contains("gs://far/dem.tif is not on this machine");
      assertThat(client.get("").text())
          .contains("\"hillshade\":\"data:image/png", "\"hillshadeStride\":8");
      assertThat(client.get("values?column=9&row=9" + versionOf(client)).text())
          .contains("visible")
          .doesNotContain("elevation");

      Files.writeString(result.file(ResultFolder.REPORT_DATA), "{\"omissions\":[\"stolen\"]}");
      Files.writeString(result.file("report.html"), "<script>stolen()</script>");
      assertThat(client.get("").text())
          .contains("markers and charts are missing")
          .doesNotContain("stolen");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ResultFolder.REPORT, ResultFolder.REPORT_DATA})
  void thePageIsTheSameWithoutTheReportOrInACopyWithoutHiddenFiles(String name) throws IOException {
    Land land = Land.mountains(folder.resolve("dem.tif"), 60, 40);
    Result result = new Trial(Kind.LINKS, land, folder).from(5, 5).from(50, 30).run();
    Files.delete(Path.of(land.path()));
    try (Client client = open(result.folder())) {
      String whole = client.get("").text();
      Files.delete(result.file(name));

      assertThat(client.get("").text())
          .isEqualTo(whole)
          .contains("\"observers\":[{", "\"links\":[{", "\"hillshade\":\"data:image/png");
    }
  }

  @Test
  void aResultOfFormat1TakesItsMarkersAndHillshadeFromItsReport() {
    Location series = Location.of("cli/src/test/resources/format-1/series");
    Location run = new Series(series).latest().orElseThrow();
    assertThat(run.child(ResultFolder.REPORT_DATA).exists()).isFalse();
    ReportData data = LegacyReportReader.read(run).orElseThrow();

    assertThat(data.observers()).hasSize(2);
    assertThat(data.hillshade()).startsWith("data:image/png;base64,");
    try (Client client = open(series)) {
      assertThat(client.get("").text())
          .contains(data.observers().toString(), data.hillshade())
          .doesNotContain("charts are missing");
    }
  }

  @Test
  void aTerrainThatHasChangedIsNamed() {
    Result result = behindAWall().run();
    Land.write(folder.resolve("dem.tif"), Land.grid(6000, 40, 1, 1), (column, row) -> 7);
    open(result.folder()).close();

    assertThat(notes).singleElement().asString().contains("dem.tif has changed since");
  }

  @Test
  void whatIsNoWholeResultIsRefusedWithItsCause() throws IOException {
    Result result = behindAWall().run();
    Path manifest = result.file("manifest.json");

    assertThatThrownBy(() -> open(folder)).hasMessageContaining("holds no result");
    assertThatThrownBy(() -> open(folder + "/dem.tif")).hasMessageContaining("give --dem");
    Files.write(
        result.file("height-needed.tif"), Files.readAllBytes(result.file("visibility.tif")));
    assertThatThrownBy(() -> open(result.folder()))
        .hasMessageContaining("not the file that its manifest");
    Files.delete(result.file("height-needed.tif"));
    assertThatThrownBy(() -> open(result.folder()))
        .hasMessageContaining("height-needed.tif is missing");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"height-needed\"", "\"../dem\""));
    assertThatThrownBy(() -> open(result.folder()))
        .hasMessageContaining("no layer can have the name");
  }
}
