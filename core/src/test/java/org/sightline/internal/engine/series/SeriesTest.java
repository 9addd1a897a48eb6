package org.sightline.internal.engine.series;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;
import org.sightline.proto.TerrainOptions.GridChoice;

class SeriesTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void writeTiles() {
    land = Land.mountains(folder.resolve("whole.tif"), 384, 256);
    land.grid().bounds().split(64).forEach(part -> writeTile(part, 0));
  }

  private void writeTile(Window part, double raise) {
    Land.write(
        folder.resolve("tiles/" + part.column() + "_" + part.row() + ".tif"),
        land.grid().clipped(part),
        (c, r) -> land.at(part.column() + c, part.row() + r) + (c / 8 % 2) * raise);
  }

  private void writeObservers(int first, int end) {
    Location.of(folder + "/observers.csv")
        .write(
            "id,x,y\n"
                + IntStream.range(first, end)
                    .mapToObj(
                        i ->
                            (100 + i)
                                + ","
                                + land.x(15 + 29 * i % 360)
                                + ","
                                + land.y(10 + 67 * i % 240)
                                + "\n")
                    .collect(joining()));
  }

  private Trial job(Kind kind) {
    Trial trial =
        new Trial(kind, land, folder)
            .dem(folder.resolve("tiles"))
            .sight(sight -> sight.setRadius(1200).setObserverHeight(30))
            .split(64, 2);
    switch (kind) {
      case TOTAL -> trial.job.getTotalBuilder().setSectors(16);
      case PERMEABILITY -> trial.job.getPermeabilityBuilder().setDemSd(3).setRealizations(2);
      case VIEWSHED -> trial.layers("observer-sets", "possibly-visible");
      default -> {}
    }
    return kind == Kind.TOTAL
        ? trial
        : trial.with(job -> job.getObserversBuilder().addFiles(folder + "/observers.csv"));
  }

  private Trial series(Kind kind, int keep) {
    return job(kind)
        .with(
            job ->
                job.getOutputBuilder()
                    .setFolder(folder + "/series")
                    .getSeriesBuilder()
                    .setKeep(keep));
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL"})
  void onlyWhatAChangeCanAffectIsComputedAndItEqualsAFullRun(Kind kind) {
    writeObservers(0, 30);
    assertThat(series(kind, 0).run().figure("tiles_reused")).isZero();
    writeTile(new Window(128, 64, 64, 64), 40);
    Result second = series(kind, 0).run();
    second.assertSameAs(job(kind).run());
    assertThat(second.figure("tiles_computed")).isBetween(1.0, 9.0);
    assertThat(second.figure("tiles_reused")).isGreaterThanOrEqualTo(15);
    if (kind != Kind.TOTAL) {
      // The first row goes, so that every other observer's index changes.
      writeObservers(1, 30);
      Result third = series(kind, 0).run();
      third.assertSameAs(job(kind).run());
      assertThat(third.figure("tiles_computed")).isBetween(1.0, 9.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "VIEWSHED,true",
    "VIEWSHED,false",
    "SURVEY,true",
    "SURVEY,false",
    "PERMEABILITY,true",
    "TOTAL,true"
  })
  void tilesThatAreTakenOverAsPaintedGiveWhatPaintingThemGives(Kind kind, boolean withIds) {
    Shapes shapes = new Shapes(land.grid());
    Location zones = Location.of(folder + "/zones.csv");
    Trial trial = job(kind).region(shapes.star(new Random(1), 190, 130, 170));
    trial.job.getOutputBuilder().clearLayers();
    trial.job.getZonesBuilder().addFiles(zones.path()).addWeights(land.path());
    if (!withIds) {
      trial.job.putFields("observers.id", "");
    }
    List<Double> painted = new ArrayList<>();
    for (int week = 0; week < 5; week++) {
      // The terrain changes twice, then the first observer goes, and then a zone moves.
      writeTile(new Window(64 * Math.min(week, 2), 64, 64, 64), week == 1 || week == 2 ? 40 : 0);
      writeObservers(week < 3 ? 0 : 1, 30);
      zones.write(
          String.join(
              "\n",
              Shapes.csv(
                  List.of(
                      shapes.box(10, 10, 300, week < 4 ? 200 : 220),
                      shapes.line(5, 5, 380, 250)))));
      Result reusing = trial.series(folder.resolve("reusing")).run();
      Result fresh = trial.series(folder.resolve("fresh")).run();
      Location.of(fresh.file(".state/tiles").toString()).delete();

      reusing.assertSameAs(fresh);
      assertThat(shownFigures(reusing)).isEqualTo(shownFigures(fresh));
      painted.add(reusing.figure("tiles_already_painted"));
    }
    assertThat(painted.subList(1, 3)).allMatch(tiles -> tiles > 5);
    assertThat(painted.get(4)).isZero();
  }

  private static List<Figure> shownFigures(Result result) {
    return result.manifest().getSummaryList().stream()
        .filter(figure -> !figure.getTechnical())
        .toList();
  }

  @Test
  void anyRunOfChangesEqualsAFullRunAndAccountsForItsArea() {
    Random random = new Random(15);
    writeObservers(0, 3);
    Result before = series(Kind.VIEWSHED, 0).run();
    for (int round = 1; round < 12; round++) {
      writeObservers(round / 2, 2 + round / 2 + random.nextInt(4));
      writeTile(new Window(64 * random.nextInt(6), 64 * random.nextInt(4), 64, 64), round * 9);
      Result now = series(Kind.VIEWSHED, 0).run();
      now.assertSameAs(job(Kind.VIEWSHED).run());
      Field then = before.layer("visibility");
      Field counts = now.layer("visibility");
      Land.Relief change = (c, r) -> (counts.at(c, r) > 0 ? 1 : 0) - (then.at(c, r) > 0 ? 1 : 0);
      now.assertLayer(
          "change",
          0,
          (c, r) ->
              Float.isNaN(counts.at(c, r)) && Float.isNaN(then.at(c, r))
                  ? Double.NaN
                  : change.at(c, r));
      assertThat(now.figure("gained_area"))
          .isEqualTo(
              900.0
                  * land.cells().stream().filter(c -> change.at(c.column(), c.row()) > 0).count());
      assertThat(now.figure("lost_area"))
          .isEqualTo(
              900.0
                  * land.cells().stream().filter(c -> change.at(c.column(), c.row()) < 0).count());
      before = now;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL"})
  void onADemsOwnCellsInDegreesAChangeEqualsAFullRun(Kind kind) {
    land = Globe.mountains(folder.resolve("whole.tif"), Globe.grid(20, 70, 384, 256, 8e-4, 3e-4));
    land.grid().bounds().split(64).forEach(part -> writeTile(part, 0));
    writeObservers(0, 30);
    Consumer<Job.Builder> ownCells = job -> job.getTerrainBuilder().setGrid(GridChoice.DEM);
    Result first = series(kind, 0).with(ownCells).run();

    writeTile(new Window(128, 64, 64, 64), 40);
    Result second = series(kind, 0).with(ownCells).run();
    second.assertSameAs(job(kind).with(ownCells).run());
    assertThat(second.figure("tiles_computed")).isBetween(1.0, 9.0);
    if (kind == Kind.VIEWSHED) {
      assertThat(second.figure("gained_area") - second.figure("lost_area"))
          .isNotZero()
          .isCloseTo(second.figure("visible_area") - first.figure("visible_area"), within(0.01));
    }
  }

  /** The changed file is in no row between the eye and the cells that it comes to hide. */
  @Test
  void aChangeWhereGeodesicsTurnIsNoticed() {
    land =
        Land.write(
            folder.resolve("whole.tif"), Globe.grid(0, 89.5, 384, 256, 0.03, 2e-4), (c, r) -> 0);
    land.grid().bounds().split(64).forEach(part -> writeTile(part, 0));
    Trial trial =
        Globe.trial(Kind.VIEWSHED, land, folder)
            .dem(folder.resolve("tiles"))
            .from(0, 70)
            .flat()
            .split(64, 2);
    Trial series =
        Globe.trial(Kind.VIEWSHED, land, folder)
            .with(job -> job.clear().mergeFrom(trial.job.build()));
    series.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    series.run();

    writeTile(new Window(128, 0, 64, 64), 40);
    Result second = series.run();
    second.assertSameAs(trial.run());
    assertThat(second.layer("change").at(383, 70)).isEqualTo(-1);
  }

  @Test
  void filesWrittenAgainWithTheSameContentMakeNoNewRun() {
    writeObservers(0, 3);
    Result first = series(Kind.SURVEY, 0).run();
    writeTiles();
    writeObservers(0, 3);
    assertThat(series(Kind.SURVEY, 0).split(128, 1).run().folder()).isEqualTo(first.folder());
    assertThat(folder.resolve("series/runs").toFile().list()).hasSize(1);
    assertThat(
            series(Kind.SURVEY, 0)
                .sight(sight -> sight.setTargetHeight(1))
                .run()
                .figure("tiles_reused"))
        .isZero();
  }

  @Test
  void aChangeThatKeepsTheSizeAndTheTimeIsStillSeen() throws IOException {
    writeObservers(0, 30);
    Result first = series(Kind.VIEWSHED, 0).run();
    Path tile = folder.resolve("tiles/0_0.tif");
    FileTime time = Files.getLastModifiedTime(tile);
    writeTile(new Window(0, 0, 64, 64), 50);
    Files.setLastModifiedTime(tile, time);
    assertThat(series(Kind.VIEWSHED, 0).run().folder()).isNotEqualTo(first.folder());
  }

  @Test
  void runsAtOnceLeaveTheNewestAsLatestAndOnlyTheLastAreKept() {
    writeObservers(0, 6);
    series(Kind.VIEWSHED, 2).run();
    List<CompletableFuture<Manifest>> runs = new ArrayList<>();
    for (int i = 1; i <= 4; i++) {
      double height = i;
      Job job = series(Kind.VIEWSHED, 0).sight(sight -> sight.setTargetHeight(height)).job.build();
      runs.add(
          CompletableFuture.supplyAsync(
              () -> Sightline.run(job), task -> new Thread(task).start()));
    }
    Instant newest =
        runs.stream()
            .map(run -> Instant.parse(run.join().getTimings().getStarted()))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Location latest = new Series(Location.of(folder + "/series")).latest().orElseThrow();
    assertThat(Instant.parse(Formats.readManifest(latest).getTimings().getStarted()))
        .isEqualTo(newest);
    Result last = series(Kind.VIEWSHED, 2).run();
    assertThat(folder.resolve("series/runs").toFile().list())
        .containsExactlyInAnyOrder(latest.name(), last.folder().getFileName().toString());
  }

  @Test
  void aFailedRunLeavesTheSeriesAsItWas() throws IOException {
    writeObservers(0, 30);
    Result first = series(Kind.VIEWSHED, 1).run();
    Path tile = folder.resolve("tiles/0_0.tif");
    Files.write(tile, Arrays.copyOf(Files.readAllBytes(tile), 20_000));
    assertThat(series(Kind.VIEWSHED, 1).refusal()).contains("0_0.tif");
    assertThat(folder.resolve("series/runs").toFile().list())
        .containsExactly(first.folder().getFileName().toString());
    assertThat(folder.resolve("series/latest.json"))
        .content()
        .contains("runs/" + first.folder().getFileName());
  }
}
