package org.sightline.internal.engine.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** A series whose state, or whose inputs, are not what the previous run left. */
class DamagedSeriesTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void writeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 300, 100);
  }

  private Trial job(Kind kind, int... columns) {
    Trial trial =
        new Trial(kind, land, folder)
            .split(64, 2)
            .sight(
                sight -> sight.setObserverHeight(900).setRadius(kind == Kind.LINKS ? 9000 : 1200));
    IntStream.of(columns).forEach(column -> trial.from(column, 50));
    return trial;
  }

  private Trial series(Kind kind, int... columns) {
    return job(kind, columns)
        .with(
            job ->
                job.getOutputBuilder()
                    .setFolder(folder.resolve("series").toString())
                    .getSeriesBuilder());
  }

  private static void damage(Location file, String how) {
    byte[] bytes = file.read();
    if (how.equals("flipped")) {
      bytes[bytes.length - 1] ^= 1;
    }
    file.write(
        out ->
            out.write(
                bytes,
                0,
                how.equals("empty") ? 0 : how.equals("cut") ? bytes.length / 2 : bytes.length));
  }

  private static Location stateOf(Result run) {
    return Location.of(run.file(".state").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "tiles/0_0,empty",
    "tiles/0_0,cut",
    "tiles/0_0,flipped",
    "ledger,cut",
    "checksums,empty",
    "checksums,flipped"
  })
  void whatIsDamagedIsComputedAgain(String file, String how) {
    damage(stateOf(series(Kind.VIEWSHED, 45, 250).run()).child(file), how);
    Result next = series(Kind.VIEWSHED, 45, 251).run();
    next.assertSameAs(job(Kind.VIEWSHED, 45, 251).run());
    assertThat(next.notes()).contains("is damaged or missing");
    assertThat(next.figure("tiles_reused") > 0)
        .isEqualTo(file.startsWith("tiles") || how.equals("flipped"));
  }

  @ParameterizedTest
  @CsvSource({"whole,false", "empty,false", "cut,false", "flipped,true"})
  void aListOfLinksIsComparedOnlyIfItIsWhole(String how, boolean hasChecksums) {
    Location state = stateOf(series(Kind.LINKS, 10, 50, 90).run());
    damage(state.child("visible-links"), how);
    if (!hasChecksums) {
      // As an earlier release left it.
      state.child("checksums").delete();
    }
    Result next = series(Kind.LINKS, 10, 50, 91).run();
    assertThat(next.notes().contains("this run is not compared with it"))
        .isEqualTo(!how.equals("whole"));
    assertThat(next.manifest().getFilesList().contains("changes.csv"))
        .isEqualTo(how.equals("whole"));
  }

  @Test
  void aTileThatHasGoneIsNamedAndTheMapHasAllItsLoss() {
    land.crop(folder.resolve("tiles/east.tif"), new Window(150, 0, 150, 100));
    Path west =
        Path.of(land.crop(folder.resolve("tiles/west.tif"), new Window(0, 0, 150, 100)).path());
    series(Kind.VIEWSHED, 160).dem(folder.resolve("tiles")).run();
    Location.of(west.toString()).delete();
    Result next = series(Kind.VIEWSHED, 160).dem(folder.resolve("tiles")).run();
    assertThat(next.notes()).contains("1 file that this run lacks: " + west);
    Field change = next.layer("change");
    assertThat(
            900.0
                * land.cells().stream()
                    .filter(cell -> change.at(cell.column(), cell.row()) == -1)
                    .count())
        .isPositive()
        .isEqualTo(next.figure("lost_area"));
    Tools.validateCog(next.file("change.tif"));
  }

  @Test
  void aPointerWithAnOddNameIsBadInput() {
    Location.of(folder + "/series/latest.json")
        .write("{\"formatVersion\": 1, \"run\": \"runs/a\\u0000b\"}");
    assertThat(series(Kind.VIEWSHED, 45).refusal()).contains("latest.json is damaged");
  }
}
