package org.sightline.internal.io.gcs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.protobuf.ByteString;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Processes;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.testing.Tools;
import org.sightline.proto.Job.Kind;

class BucketJobsTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static Valley valley;

  private final String out = valley.newOutput();

  @BeforeAll
  static void upload() {
    valley = new Valley(folder);
  }

  private Outcome run(Kind kind) {
    return Outcome.of(valley.command(kind, out, "--runner=local"));
  }

  private static Outcome total(String dem, String out) {
    return Outcome.of("total", "--runner=local", "--sectors=8", "--dem", dem, "--out", out);
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL"})
  void jobInABucketGivesTheSameBytesAndLeavesNoParts(Kind kind) {
    run(kind).assertDone();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(kind));
    assertThat(Valley.files(out).keySet())
        .contains("manifest.json")
        .noneMatch(name -> name.contains("/"));
    assertThat(CLOUD.storage.contentType(out + "/report.html")).startsWith("text/html");
    assertThat(CLOUD.requests())
        .anyMatch(request -> request.uploads("/parts/0-0-0"))
        .noneMatch(request -> request.downloads("/parts/0-0-0"));
  }

  @ParameterizedTest
  @EnumSource(names = {"LINKS", "HORIZON", "ZTV", "SITE"})
  void tablesInABucketHaveTheSameBytes(Kind kind) {
    run(kind).assertDone();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(kind));
  }

  @Test
  void zonesAndOwnViewsInABucketHaveTheSameBytesAndAreReplacedWhole() {
    String command =
        "viewshed --runner local --overwrite --dem IN/dem.tif --observers IN/masts.csv --zones IN/road.csv --out ";
    String onDisk = folder.resolve("own-views").toString();
    String inBucket = (command + out).replace("IN/", valley.input(""));
    Outcome.of(
            (command + onDisk + " --per-observer").replace("IN/", folder + "/inputs/").split(" "))
        .assertDone();
    Outcome.of((inBucket + " --per-observer").split(" ")).assertDone();
    assertThat(Maps.filterKeys(Valley.files(out), name -> name.matches("zones.csv|observers.*")))
        .containsKeys("zones.csv", "observers/1-A1.tif")
        .isEqualTo(
            Maps.filterKeys(Valley.files(onDisk), name -> name.matches("zones.csv|observers.*")));

    Outcome.of(inBucket.split(" ")).assertDone();
    assertThat(Valley.files(out).keySet()).noneMatch(name -> name.contains("/"));
  }

  @Test
  void jobOutlastsAMixOfFaults() {
    List<Fault> faults =
        List.of(Fault.THROTTLED, Fault.UNAVAILABLE, Fault.CUT_BEFORE, Fault.CUT_AFTER);
    AtomicInteger count = new AtomicInteger();
    CLOUD.inject(
        request -> {
          int number = count.getAndIncrement();
          return number % 3 == 0 ? faults.get(number / 3 % faults.size()) : Fault.NONE;
        });
    run(Kind.VIEWSHED).assertDone();
    assertThat(Valley.files(out)).containsAllEntriesOf(valley.expected(Kind.VIEWSHED));
    assertThat(Valley.files(out)).isEqualTo(Valley.published(out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/tiles", "/tiles/*.tif"})
  void folderOfTilesOverSeveralPagesGivesTheWholeDem(String pattern) {
    String bucket = CLOUD.storage.newBucket();
    String whole = folder.resolve("inputs/dem.tif").toString();
    Location tile = Location.of(folder.resolve("tile.tif").toString());
    for (int column = 0; column < 192; column += 32) {
      String cut = "gdal_translate -q -srcwin " + column + " 0 32 128 \"$0\" \"$1\"";
      Processes.run(Processes.of("sh", "-c", cut, whole, tile.path())).assertDone();
      CLOUD.storage.put(bucket + "/tiles/" + column + ".tif", tile.read());
    }
    total(bucket + pattern, out).assertDone();
    total(whole, bucket + "/whole").assertDone();
    assertThat(Valley.layers(out)).isNotEmpty().isEqualTo(Valley.layers(bucket + "/whole"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.zip", "d.tgz", "nested.zip", "d.zarr", "outer.vrt"})
  void containerInABucketGivesWhatItsContentsGive(String name) {
    String bucket = CLOUD.storage.newBucket();
    Location made = Location.of(folder.resolve(name + ".made").toString());
    made.child("dem.tif")
        .write(out -> out.write(Files.readAllBytes(folder.resolve("inputs/dem.tif"))));
    Tools.shell(
        Path.of(made.path()),
        "pack d.zip dem.tif; tar czf d.tgz dem.tif; pack nested.zip d.tgz; gdal_translate -of Zarr dem.tif d.zarr;"
            + " gdalbuildvrt inner.vrt dem.tif; gdalwarp -of VRT inner.vrt outer.vrt");
    made.filesUnder()
        .forEach(
            file ->
                CLOUD.storage.put(
                    bucket + "/in" + file.path().substring(made.path().length()), file.read()));
    total(bucket + "/in/" + name, out).assertDone();
    total(bucket + "/in/dem.tif", bucket + "/plain").assertDone();
    assertThat(Valley.layers(out)).isNotEmpty().isEqualTo(Valley.layers(bucket + "/plain"));
    assertThat(Valley.files(out)).isEqualTo(Valley.published(out));
    assertThat(Valley.files(out).get("manifest.json").toStringUtf8().contains("/in/dem.tif"))
        .isEqualTo(name.endsWith(".vrt"));
  }

  @Test
  void shapefileOfObserversIsReadWithItsSidecars() {
    Location shapes = Location.of(folder.resolve("shapes").toString());
    // GDAL takes a file for a table only if it has two columns.
    Location road = Location.of(folder.resolve("road.csv").toString());
    road.write(
        CLOUD.storage.get(valley.input("road.csv")).toStringUtf8().replaceAll("(?m)^", "kind,"));
    Processes.run(Processes.of("ogr2ogr", "-select", "kind", shapes.path(), road.path()))
        .assertDone();
    shapes.children().forEach(file -> CLOUD.storage.put(valley.input(file.name()), file.read()));
    Outcome.of(
            "survey",
            "--runner=local",
            "--dem=" + valley.input("dem.tif"),
            "--observers=" + valley.input("road.shp"),
            "--spacing=250",
            "--radius=1067",
            "--out=" + out)
        .assertDone();
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.SURVEY));
    assertThat(Valley.files(out).get("manifest.json").toStringUtf8()).contains("road.dbf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/parts/", "/staged/report.html"})
  void bucketThatStopsTakingWritesLeavesThePreviousResult(String refused) {
    run(Kind.VIEWSHED).assertDone();
    Map<String, ByteString> before = Valley.files(out);
    CLOUD.inject(Fault.REJECTED, request -> request.uploads(refused));
    run(Kind.PERMEABILITY).assertFailed(1, "Could not write", refused);
    assertThat(Valley.files(out)).isEqualTo(before);
  }

  @Test
  void missingBucketIsNamed() {
    total("gs://absent/dem.tif", out).assertBadInput("bucket gs://absent does not exist");
    total(valley.input("dem.tif"), "gs://absent/out")
        .assertBadInput("bucket gs://absent does not exist");
  }

  @Test
  void missingObjectIsNamed() {
    total(valley.input("absent.tif"), out).assertBadInput("absent.tif does not exist");
    assertThat(Valley.files(out)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gs://", "gs:///dem.tif", "gs://My Bucket/dem.tif"})
  void urlWithoutABucketIsRefused(String url) {
    total(url, out).assertBadInput("names no bucket");
  }

  @Test
  void refusedCredentialsAreNamed() {
    CLOUD.inject(request -> Fault.UNAUTHORIZED);
    run(Kind.VIEWSHED).assertBadInput("valid credentials", "application-default login");
  }

  @Test
  void deniedReadNamesTheObjectAndTheRoleAndGdalAddsNothing() {
    CLOUD.inject(Fault.FORBIDDEN, request -> request.downloads("dem.tif"));
    // GDAL would write past Java, straight to the process's standard error.
    Outcome outcome =
        Processes.run(
            Processes.sightline(folder, valley.command(Kind.VIEWSHED, out, "--runner=local")));
    outcome.assertBadInput("read " + valley.input("dem.tif"), "storage.objectViewer");
    assertThat(outcome.text().lines().filter(line -> !line.contains("incubator"))).hasSize(1);
  }

  @Test
  void deniedWriteIsFoundBeforeAnyWork() {
    CLOUD.inject(Fault.FORBIDDEN, request -> !request.method().equals("GET"));
    Outcome outcome = run(Kind.VIEWSHED);
    outcome.assertBadInput("write " + out, "storage.objectUser");
    assertThat(outcome.text()).startsWith("sightline: ");
  }
}
