package org.sightline.internal.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.hash.Hashing;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job.Kind;

/** What every store must do: the disk, Cloud Storage and S3. */
abstract class StoreSuite {
  static final int SEVERAL_PIECES = 20 << 20;

  @TempDir Path folder;
  Location bucket;
  Location file;

  /** Returns the path of a new, empty bucket or folder. */
  abstract String newRoot();

  @BeforeEach
  void makeRoot() {
    bucket = Location.of(newRoot());
    file = bucket.child("folder/file");
  }

  static byte[] noise(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  private static String crcOf(ByteString bytes) {
    return HexFormat.of().toHexDigits(Hashing.crc32c().hashBytes(bytes.toByteArray()).asInt());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100_000, SEVERAL_PIECES})
  void whatIsWrittenIsReadBack(int size) {
    byte[] bytes = noise(size);
    file.write(out -> out.write(bytes));
    assertThat(ByteString.copyFrom(file.read())).isEqualTo(ByteString.copyFrom(bytes));
  }

  @Test
  void namesMayHaveSpacesSignsAndAccents() {
    Location odd = bucket.child("Zürich 50%/a+b&c=d?#.csv");
    odd.write("x");
    assertThat(Valley.files(bucket.path())).containsOnlyKeys("Zürich 50%/a+b&c=d?#.csv");
    assertThat(odd.parent().children()).containsExactly(odd);
    assertThat(odd.read()).asString(UTF_8).isEqualTo("x");
  }

  @Test
  void deletingAFolderSparesNamesThatOnlyBeginAlike() {
    IntStream.range(0, 12).forEach(i -> bucket.child("run/" + i + "/part").write("x"));
    bucket.child("run-2/part").write("x");
    bucket.child("run").delete();
    bucket.child("absent").delete();
    assertThat(Valley.files(bucket.path())).containsOnlyKeys("run-2/part");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, SEVERAL_PIECES})
  void writeThatFailsHalfwayLeavesTheOldObject(int size) {
    file.write("old");
    assertThatThrownBy(
            () ->
                file.write(
                    out -> {
                      try (out) {
                        out.write(noise(size));
                        throw new IOException("no more");
                      }
                    }))
        .hasMessageContaining("no more");
    assertThat(Valley.files(bucket.path()))
        .containsExactly(Map.entry("folder/file", ByteString.copyFromUtf8("old")));
  }

  @Test
  void readingAMissingObjectSaysSo() {
    assertThatThrownBy(file::read)
        .isInstanceOf(UncheckedIOException.class)
        .hasCauseInstanceOf(NoSuchFileException.class)
        .hasMessageContaining(file.path());
  }

  @Test
  void fingerprintChangesWithTheContentAndListingsAgreeWithIt() {
    file.write("123456789");
    Fingerprint first = file.fingerprint().orElseThrow();
    // The published check value of CRC-32C.
    assertThat(Fingerprints.ofFilesUnder(bucket))
        .containsExactly(first.toBuilder().setChecksum("e3069283").build());

    file.write("987654321!");

    assertThat(Fingerprints.changedAmong(List.of(first))).containsExactly(file.path());
    assertThat(file.parent().fingerprint()).isEmpty();
    assertThat(bucket.fingerprint()).isEmpty();
  }

  @Test
  void partsOfAnySizesAreJoinedCopiedAndMovedWithTheirChecksum() {
    Random random = new Random(1);
    List<Location> parts = new ArrayList<>();
    ByteString whole = ByteString.EMPTY;
    // S3 copies only parts of at least 5 MiB.
    for (int megabytes : new int[] {0, 11, 0, 0, 3, 3, 6, 0}) {
      byte[] bytes = noise((megabytes << 20) + random.nextInt(3) * random.nextInt(1000));
      parts.add(bucket.child("parts/" + parts.size()));
      parts.get(parts.size() - 1).write(out -> out.write(bytes));
      whole = whole.concat(ByteString.copyFrom(bytes));
    }

    file.concatenate(parts);
    file.copyTo(bucket.child("copy"));
    file.moveTo(bucket.child("moved"));

    assertThat(bucket.filesUnder()).hasSize(parts.size() + 2).doesNotContain(file);
    for (Location joined : List.of(bucket.child("copy"), bucket.child("moved"))) {
      assertThat(crcOf(ByteString.copyFrom(joined.read())))
          .isEqualTo(crcOf(whole))
          .isEqualTo(Fingerprints.receipt(joined).getChecksum());
    }
  }

  @Test
  void fileThatWasWrittenAgainSurvivesAConditionalDeletion() {
    file.write("old");
    Fingerprint old = file.fingerprint().orElseThrow();
    file.write("newer");

    file.deleteIfUnchanged(old);
    assertThat(file.isFile()).isTrue();
    file.deleteIfUnchanged(file.fingerprint().orElseThrow());
    assertThat(file.isFile()).isFalse();
  }

  @Test
  void concurrentUpdatesAreAllKept() {
    List<String> letters = List.of("a", "b", "c", "d", "e", "f", "g", "h");

    Concurrently.forEach(
        letters,
        letters.size(),
        letter -> file.update(text -> (new String(text, UTF_8) + letter).getBytes(UTF_8)));

    assertThat(new String(file.read(), UTF_8).split("", 0))
        .containsExactlyInAnyOrderElementsOf(letters);
  }

  Valley newValley() {
    return new Valley(folder.resolve("valley"), bucket.path());
  }

  @Test
  void everyAnalysisGivesTheSameBytesAndLeavesOnlyItsResult() {
    Valley valley = newValley();
    // Each result replaces the one before.
    String out = valley.newOutput();
    for (Kind kind : valley.kinds()) {
      Outcome.of(valley.command(kind, out, "--runner=local", "--overwrite")).assertDone();

      assertThat(Valley.layers(out)).as("%s", kind).isEqualTo(valley.expected(kind));
      List<String> listed = ResultFolder.filesOf(Sightline.readManifest(out));
      listed.add("manifest.json");
      assertThat(Valley.files(out)).containsOnlyKeys(listed);
    }
  }

  @Test
  void tilesAreFoundInFoldersGlobsArchivesAndDatasetsOfManyFiles() {
    Land land = Land.mountains(folder.resolve("whole.tif"), 80, 60);
    Tools.shell(
        folder,
        """
        mkdir -p in/tiles; cd in
        gdal_translate -q -srcwin 0 0 40 60 ../whole.tif 'tiles/w é+.tif'
        gdal_translate -q -of ENVI -srcwin 40 0 40 60 ../whole.tif tiles/e.img
        gdalbuildvrt -q all.vrt tiles/*.tif tiles/e.img
        gdal_translate -q -of Zarr -co BLOCKSIZE=32,32 ../whole.tif dem.zarr
        pack tiles.zip tiles; tar czf tiles.tgz tiles
        """);
    Valley.files(folder + "/in")
        .forEach((name, bytes) -> putAsAnotherProgram(bucket.child(name), bytes.toByteArray()));
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(35, 30)
            .sight(sight -> sight.setObserverHeight(200));
    float[] expected = trial.run().layer("visibility").values();

    for (String dem :
        List.of("tiles", "tiles/*.{tif,img}", "all.vrt", "dem.zarr", "tiles.zip", "tiles.tgz")) {
      assertThat(trial.dem(bucket.child(dem)).run().layer("visibility").values())
          .as(dem)
          .isEqualTo(expected);
    }
  }

  @Test
  void resultThatWasEditedIsNotOverwritten() {
    Valley valley = newValley();
    String out = valley.newOutput();
    String[] command = valley.command(Kind.VIEWSHED, out, "--runner=local", "--overwrite");
    Outcome.of(command).assertDone();
    Location style = Location.of(out).child("visibility.qml");
    byte[] edited = style.read();
    edited[9]++;
    putAsAnotherProgram(style, edited);

    Outcome.of(command).assertBadInput("visibility.qml would be overwritten");
  }

  void putAsAnotherProgram(Location target, byte[] bytes) {
    target.write(out -> out.write(bytes));
  }

  @Test
  void seriesFollowsItsInputsAndKeepsItsLastRuns() {
    Valley valley = newValley();
    Series series = new Series(Location.of(valley.newOutput()));
    String[] command =
        valley.command(Kind.VIEWSHED, series.folder().path(), "--runner=local", "--keep=2");
    Location dem = Location.of(valley.input("dem.tif"));
    byte[] original = dem.read();
    putAsAnotherProgram(dem, original);
    Outcome.of(command).assertDone();

    putAsAnotherProgram(dem, original);
    assertThat(Outcome.of(command).assertDone().text())
        .contains("unchanged")
        .doesNotContain("Warning");

    putAsAnotherProgram(dem, Location.of(valley.input("canopy.tif")).read());
    Outcome.of(command).assertDone();
    Location second = series.latest().orElseThrow();
    assertThat(Valley.layers(second.path()))
        .containsKey("change.tif")
        .doesNotContainValue(valley.expected(Kind.VIEWSHED).get("visibility.tif"));

    putAsAnotherProgram(dem, original);
    assertThat(Outcome.of(command).assertDone().text()).doesNotContain("damaged");
    Location third = series.latest().orElseThrow();
    assertThat(Valley.layers(third.path())).containsAllEntriesOf(valley.expected(Kind.VIEWSHED));
    assertThat(series.completeRuns()).containsExactly(second, third);
  }

  @Test
  void twoRunsOfASeriesAtOnceLeaveThePointerAtTheLater() {
    Valley valley = newValley();
    Series series = new Series(Location.of(valley.newOutput()));

    Concurrently.forEach(
        List.of(1, 2),
        2,
        run ->
            Outcome.of(
                    valley.command(
                        Kind.VIEWSHED, series.folder().path(), "--runner=local", "--series"))
                .assertDone());

    assertThat(series.latest()).contains(Iterables.getLast(series.completeRuns()));
    assertThat(Valley.layers(series.latest().orElseThrow().path()))
        .isEqualTo(valley.expected(Kind.VIEWSHED));
  }
}
