package org.sightline.internal.engine.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Changes;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;

class MaxLossTest {
  @TempDir Path folder;
  private Land plain;
  private Location masts;
  private Series series;

  @BeforeEach
  void makeLand() {
    plain = Land.write(folder.resolve("plain.tif"), Land.grid(200, 40, 30, 30), (column, row) -> 0);
    masts = Location.of(folder + "/masts.csv");
    series = new Series(Location.of(folder + "/weekly"));
  }

  /** Each mast sees a disc of its own, and is linked to all others. */
  private Trial trial(Kind kind, int... ids) {
    StringBuilder rows = new StringBuilder("id,x,y\n");
    IntStream.of(ids)
        .forEach(
            id -> rows.append("m" + id + "," + plain.x(20 + 40 * id) + "," + plain.y(20) + "\n"));
    masts.write(rows.toString());
    Trial trial = new Trial(kind, plain, folder).flat().series(folder.resolve("weekly"));
    trial.job.getObserversBuilder().addFiles(masts.path());
    return kind == Kind.LINKS ? trial : trial.sight(sight -> sight.setRadius(300));
  }

  private static Manifest run(Trial trial, double maxLoss) {
    trial.job.getOutputBuilder().getSeriesBuilder().setKeep(2).setMaxLoss(maxLoss);
    return trial.run().manifest();
  }

  private String latest() {
    return series.latest().orElseThrow().name();
  }

  private static double lostShare(Manifest manifest) {
    return new Result(null, manifest, null).figure("lost_share");
  }

  @ParameterizedTest
  @CsvSource({"VIEWSHED,20", "SURVEY,20", "PERMEABILITY,20", "LINKS,40"})
  void aRunThatLosesMoreThanTheLimitIsKeptButIsNotTheLatest(Kind kind, double share) {
    Function<int[], Trial> trial =
        ids ->
            trial(kind, ids)
                .with(
                    job -> {
                      if (kind == Kind.PERMEABILITY) {
                        job.getPermeabilityBuilder().setCanopy(plain.path()).setPercent(50);
                      }
                    });
    String first = run(trial.apply(new int[] {0, 1, 2, 3, 4}), 0).getTimings().getRun();

    Manifest held = run(trial.apply(new int[] {0, 1, 2, 3}), share - 0.5);

    assertThat(lostShare(held)).isCloseTo(share, within(1e-9));
    assertThat(held.getHeldBack()).contains("lost " + (int) share + "%", RunNames.dateOf(first));
    assertThat(latest()).isEqualTo(first);
    assertThat(series.completeRuns()).hasSize(2);

    Manifest accepted = run(trial.apply(new int[] {0, 1, 2, 3}), share);
    assertThat(accepted.getHeldBack()).isEmpty();
    assertThat(accepted.getChanges().getPreviousRun()).isEqualTo(first);
    assertThat(latest()).isEqualTo(accepted.getTimings().getRun());
  }

  @Test
  void gainsElsewhereDoNotMakeUpForALoss() {
    run(trial(Kind.VIEWSHED, 0, 1), 10);
    assertThat(run(trial(Kind.VIEWSHED, 0, 2, 3, 4), 10).getHeldBack()).contains("lost 50%");
  }

  @Test
  void runsThatAreHeldBackNeverDisplacePublishedOnes() {
    String first = run(trial(Kind.VIEWSHED, 0, 1, 2), 10).getTimings().getRun();
    String second = run(trial(Kind.VIEWSHED, 0, 1, 2, 3), 10).getTimings().getRun();
    for (int week = 0; week < 4; week++) {
      assertThat(run(trial(Kind.VIEWSHED, 0), 10).getHeldBack()).contains("lost 75%");
    }
    assertThat(series.completeRuns()).map(Location::name).hasSize(4).startsWith(first, second);
    assertThat(run(trial(Kind.VIEWSHED, 0, 1, 2, 3), 10).getTimings().getRun()).isEqualTo(second);
  }

  @Test
  void aDamagedPreviousLayerDoesNotLetACollapseThrough() {
    run(trial(Kind.VIEWSHED, 0, 1, 2, 3), 30);
    series.latest().orElseThrow().child("visibility.tif").delete();
    assertThat(run(trial(Kind.VIEWSHED, 0), 30).getHeldBack()).contains("lost 75%");
    assertThat(run(trial(Kind.VIEWSHED, 0, 1, 2), 30).getHeldBack()).isEmpty();
  }

  @Test
  void aTotalViewshedLosesTheCellsOfAMissingFile() {
    Path tiles = folder.resolve("tiles");
    plain.crop(tiles.resolve("west.tif"), new Window(0, 0, 100, 40));
    plain.crop(tiles.resolve("east.tif"), new Window(100, 0, 100, 40));
    Trial trial =
        new Trial(Kind.TOTAL, plain, folder)
            .dem(tiles)
            .series(folder.resolve("weekly"))
            .sight(sight -> sight.setRadius(60))
            .with(job -> job.getTotalBuilder().setSectors(8));
    run(trial, 20);
    Location.of(tiles + "/east.tif").delete();

    Manifest held = run(trial, 20);

    assertThat(lostShare(held)).isBetween(50.0, 52.0);
    assertThat(held.getChanges().getFiles().getRemovedList()).containsExactly(tiles + "/east.tif");
    series.latest().orElseThrow().child("area.tif").delete();
    assertThat(run(trial, 20).getHeldBack()).contains("could not be compared");
  }

  @Test
  void aRunRecordsWhichFilesObserversAndOptionsChanged() {
    Manifest first = run(trial(Kind.VIEWSHED, 0, 1, 2), 100);
    assertThat(first.hasChanges()).isFalse();
    Trial trial = trial(Kind.VIEWSHED, 3, 2, 1).sight(sight -> sight.setRefraction(0.2));
    masts.write(
        masts
            .readTextIfPresent()
            .orElseThrow()
            .replace("m2," + plain.x(100), "m2," + plain.x(101)));
    // New terrain moves every eye up, but the observers are as the user gave them.
    Land.write(Path.of(plain.path()), plain.grid(), (column, row) -> 3.3);

    Changes changes = run(trial, 100).getChanges();

    assertThat(ChangesText.of(changes))
        .isEqualTo(
            "Since the run of "
                + RunNames.dateOf(first.getTimings().getRun())
                + ": 2 input files changed (masts.csv, plain.tif); 1 observer added (\"m3\"); 1 observer removed (\"m0\"); 1 observer changed (\"m2\"); 1 option changed (sight.refraction).");
  }

  @Test
  void observersWithoutIdsAreKnownByTheirPlacesWhateverTheirRows() {
    run(
        trial(Kind.VIEWSHED)
            .with(job -> job.clearObservers())
            .from(20, 20)
            .from(60, 20)
            .from(100, 20),
        100);
    Changes.Names observers =
        run(
                trial(Kind.VIEWSHED)
                    .with(job -> job.clearObservers())
                    .from(60, 20)
                    .from(100, 20)
                    .from(140, 20),
                100)
            .getChanges()
            .getObservers();
    assertThat(observers.getRemovedList()).containsExactly("1");
    assertThat(observers.getAddedList()).containsExactly("3");
    assertThat(observers.getNumberChanged()).isZero();
  }

  @Test
  void aLimitThatCannotApplyIsRefused() {
    assertThatThrownBy(() -> run(trial(Kind.HORIZON, 0), 10))
        .hasMessageContaining("--max-loss does not apply");
    assertThatThrownBy(() -> run(trial(Kind.VIEWSHED, 0), 101)).hasMessageContaining("--max-loss");
    assertThatThrownBy(() -> run(trial(Kind.VIEWSHED, 0), Double.NaN))
        .hasMessageContaining("--max-loss");
  }
}
