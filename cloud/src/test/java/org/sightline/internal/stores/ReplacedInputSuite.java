package org.sightline.internal.stores;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.FaultyServer;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Request;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;

/** A map is never of mixed terrain, whenever an object is replaced. */
abstract class ReplacedInputSuite {
  @TempDir static Path folder;

  private static Land land;

  private String bucket;

  abstract FaultyServer server();

  @BeforeEach
  void makeBucket() {
    bucket = server().newBucket();
  }

  @BeforeAll
  static void makeTwoVersions() {
    Tools.shell(folder, "mkdir old new");
    land = Land.mountains(folder.resolve("old/tile.tif"), 200, 150);
    Land.write(
        folder.resolve("new/tile.tif"), land.grid(), (column, row) -> land.at(199 - column, row));
    Tools.shell(
        folder,
        "gdal_translate -q -of EHdr old/tile.tif old/raw.bil; gdal_translate -q -of EHdr -ot Int16 new/tile.tif new/raw.bil; cd old; gdalbuildvrt -q raw.vrt raw.bil; pack tile.zip tile.tif; cd ../new; pack tile.zip tile.tif");
  }

  private boolean endsPlanning(Request request) {
    return request.uploads("/plan");
  }

  private void upload(String version) {
    Valley.files(folder + "/" + version)
        .forEach((name, bytes) -> server().put(bucket + "/in/" + name, bytes.toByteArray()));
  }

  private static Outcome run(String dem, String out, String... options) {
    List<String> words =
        new ArrayList<>(
            List.of("viewshed", "--dem", dem, "--out", out, "--runner=local", "--tile-size=64"));
    words.addAll(List.of("--observer", land.x(20) + "," + land.y(20), "--observer-height=300"));
    words.addAll(List.of(options));
    return Outcome.of(words.toArray(String[]::new));
  }

  private Outcome runAndChange(
      String dem, Predicate<Request> moment, Runnable change, String... options) {
    upload("old");
    AtomicBoolean first = new AtomicBoolean(true);
    server()
        .inject(
            request -> {
              if (moment.test(request) && first.getAndSet(false)) {
                change.run();
              }
              return Fault.NONE;
            });
    return run(bucket + "/in/" + dem, bucket + "/out", options);
  }

  private static ByteString mapOf(String version) {
    String out = folder + "/map-" + version;
    run(folder + "/" + version + "/tile.tif", out, "--overwrite").assertDone();
    return Valley.layers(out).get("visibility.tif");
  }

  private ByteString latestMap() {
    return ByteString.copyFrom(
        new Series(Location.of(bucket + "/out"))
            .latest()
            .orElseThrow()
            .child("visibility.tif")
            .read());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile.tif", "raw.bil", "raw.vrt", "tile.zip"})
  void withVersioningTheMapIsOfThePlannedGenerationAndTheNextRunCatchesUp(String dem) {
    server().keepVersions(bucket);

    Outcome outcome = runAndChange(dem, this::endsPlanning, () -> upload("new"), "--series");

    assertThat(outcome.assertDone().text())
        .contains("changed while the job ran", "as they were at its start");
    assertThat(latestMap()).isEqualTo(mapOf("old")).isNotEqualTo(mapOf("new"));

    run(bucket + "/in/" + (dem.endsWith("vrt") ? "raw.bil" : dem), bucket + "/out", "--series")
        .assertDone();
    assertThat(latestMap()).isEqualTo(mapOf("new"));
  }

  @Test
  void withVersioningEvenARemovedObjectIsRead() {
    server().keepVersions(bucket);
    runAndChange("tile.tif", this::endsPlanning, Location.of(bucket + "/in")::delete).assertDone();
    assertThat(Valley.layers(bucket + "/out")).containsEntry("visibility.tif", mapOf("old"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile.tif", "raw.bil", "tile.zip"})
  void withoutVersioningTheRunStopsAtTheFirstRead(String dem) {
    runAndChange(dem, this::endsPlanning, () -> upload("new"))
        .assertBadInput("changed while the job ran");

    assertThat(Valley.files(bucket + "/out")).isEmpty();
    assertThat(server().requests()).noneMatch(request -> request.uploads("/parts/"));
  }

  @Test
  void objectReplacedWhileItsHeaderIsReadIsRefused() {
    server().keepVersions(bucket);
    runAndChange("tile.tif", request -> request.downloads("tile.tif"), () -> upload("new"))
        .assertBadInput("tile.tif changed while the job ran");
    assertThat(Valley.files(bucket + "/out")).isEmpty();
  }

  // Outside a series the sources of a VRT are not opened, so their sidecars have no planned
  // generation.
  @Test
  void sourceWhoseSidecarsAreNotKnownIsRefused() {
    server().keepVersions(bucket);
    runAndChange("raw.vrt", this::endsPlanning, () -> upload("new"))
        .assertBadInput("raw.bil changed while the job ran");
    assertThat(Valley.files(bucket + "/out")).isEmpty();
  }
}
