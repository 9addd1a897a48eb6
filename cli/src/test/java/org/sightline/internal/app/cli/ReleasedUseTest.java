package org.sightline.internal.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sightline.internal.app.explore.MapServer;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.testing.Tools;

/** What worked with the release of format 1, run again. The samples are what that release wrote. */
class ReleasedUseTest {
  private static final Path SAMPLES = Path.of("cli/src/test/resources/format-1");

  @TempDir Path folder;

  @BeforeEach
  void copySamples() {
    Tools.run("cp -r {} {}", SAMPLES + "/.", folder);
  }

  static Stream<Arguments> commands() throws IOException {
    String text = Files.readString(SAMPLES.resolve("commands.txt")).replaceAll("(?m)^#.*\n", "");
    return Stream.of(text.split("\n(?! )"))
        .map(entry -> entry.lines().map(String::strip).toList())
        .map(lines -> Arguments.of(lines.get(0), lines.subList(1, lines.size())));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandOrJobFileGivesTheSameCellsAndTables(String command, List<String> digests) {
    String line = command.replaceAll("(?<= )(tiles\\S*|[a-z]+\\.[a-z]+)(?= |$)", folder + "/$1");
    Invocation.of(line + " --runner local --out {}", folder.resolve("out")).succeeded();
    assertThat(
            Location.of(folder + "/out").children().stream()
                .filter(file -> file.name().matches(".*\\.(tif|csv)"))
                // That release did not have this table.
                .filter(file -> !file.name().equals("best-cells.csv"))
                .map(file -> file.name() + " " + digest(file)))
        .containsExactlyElementsOf(digests);
  }

  private static String digest(Location file) {
    byte[] bytes = file.read();
    if (file.name().endsWith(".tif")) {
      try (RasterFile raster = RasterFile.open(file)) {
        float[] cells = raster.readOverview(0).values();
        bytes = new byte[Float.BYTES * cells.length];
        ByteBuffer.wrap(bytes).asFloatBuffer().put(cells);
      }
    }
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aStoredSeriesOpensInTheLiveMapWithItsMarkers() throws IOException {
    try (MapServer server = MapServer.ofResult(Location.of(folder + "/series"), 0, note -> {});
        InputStream page =
            URI.create(server.address()).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      assertThat(new String(page.readAllBytes(), UTF_8))
          .contains(
              "\"name\":\"visibility\"",
              "\"observers\":[{\"east\"",
              "\"hillshade\":\"data:image/png",
              storedRun().name());
    }
  }

  private Location storedRun() {
    return new Series(Location.of(folder + "/series")).latest().orElseThrow();
  }

  @Test
  void aStoredSeriesGoesOnAndItsRunIsPruned() {
    Location stored = storedRun();
    Location manifest = stored.child("manifest.json");
    manifest.write(new String(manifest.read(), UTF_8).replace("/srv/region", folder.toString()));
    String cells = digest(stored.child("visibility.tif"));

    String summary =
        Invocation.of("run {} --verbose", folder.resolve("series.json")).succeeded().out();
    assertThat(summary)
        .containsPattern("Tiles taken over +0")
        .containsPattern("Gained since the previous run +0 m²")
        .containsPattern("Lost since the previous run +0 m²");
    assertThat(digest(storedRun().child("visibility.tif"))).isEqualTo(cells);
    assertThat(stored.exists()).isFalse();
    assertThat(Invocation.of("run {}", folder.resolve("series.json")).out()).contains("unchanged");
  }

  @Test
  void aStoredResultIsReplacedButNotAFileThatTheUserPutInItsPlace() {
    Location out = storedRun();
    String total = "total --dem {} --sectors 8 --runner local --overwrite --out {}";
    out.child("observers.csv").write("mine");
    Invocation.of(total, folder.resolve("dem.tif"), out).succeeded();
    assertThat(out.children())
        .map(Location::name)
        .contains("area.tif")
        .doesNotContain("visibility.tif", "visibility.qml");
    assertThat(out.child("observers.csv").read()).asString(UTF_8).isEqualTo("mine");
  }
}
