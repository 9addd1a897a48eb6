package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.BestLookout;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** The engine runs an analysis that it knows only from the list. */
class AddedAnalysisTest {
  private static final List<Cell> EYES =
      List.of(
          new Cell(20, 20),
          new Cell(130, 70),
          new Cell(64, 64),
          new Cell(170, 130),
          new Cell(3, 140));

  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 190, 150);
  }

  private Trial trial() {
    Trial trial =
        new Trial(Kind.KIND_UNSPECIFIED, land, folder)
            .with(job -> job.setAnalysisValue(BestLookout.KIND));
    EYES.forEach(eye -> trial.from(eye.column(), eye.row()));
    return trial;
  }

  private double sees(Cell eye, double height, int column, int row) {
    BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), height, BruteForce.EARTH);
    return oracle.distance(column, row) > 1500 ? Double.NaN : oracle.sees(column, row, 0);
  }

  private List<Cell> seenFrom(Cell eye, double height) {
    return land.cells().stream()
        .filter(cell -> sees(eye, height, cell.column(), cell.row()) == 1)
        .toList();
  }

  private List<String> expectedTable(double height) {
    List<String> lines = new ArrayList<>(List.of("observer,row,column"));
    for (int i = 0; i < EYES.size(); i++) {
      for (Cell cell : seenFrom(EYES.get(i), height)) {
        lines.add(i + "," + cell.row() + "," + cell.column());
      }
    }
    return lines;
  }

  private Cell best() {
    return Collections.max(EYES, Comparator.comparingInt(eye -> seenFrom(eye, 1.75).size()));
  }

  @Test
  void aResultMayBeATableAndAVectorFileWithNoRaster() {
    Result result = trial().run();
    assertThat(result.folder().toFile().list())
        .containsExactlyInAnyOrder(
            "manifest.json", "report.html", ".sightline-report.json", "seen.csv", "best.gpkg");
    assertThat(result.lines("seen.csv")).hasSizeGreaterThan(1000).isEqualTo(expectedTable(1.75));
    assertThat(result.figure("seen")).isEqualTo(result.lines("seen.csv").size() - 1);
    assertThat(result.notesBesideReach()).isEmpty();
    Cell best = best();
    assertThat(Tools.run("ogrinfo -al {}", result.file("best.gpkg")))
        .contains(
            "Layer name: best",
            "Geometry: Point",
            "Feature Count: 1",
            "UTM zone",
            "name (String) = " + (EYES.indexOf(best) + 1),
            "elevation (Real) = " + (land.at(best.column(), best.row()) + 1.75),
            "unset (Real) = (null)",
            "POINT (" + (long) land.x(best.column()) + " " + (long) land.y(best.row()) + ")");
  }

  @Test
  void aLayerMapsWhatADecisionHasChosen() {
    Cell best = best();
    trial()
        .layers("best-view")
        .run()
        .assertLayer("best-view", 0, (column, row) -> sees(best, 1.75, column, row));
  }

  @Test
  void everyFileHasTheSameBytesHoweverTheWorkIsSplit() {
    Result whole = trial().layers("best-view").split(512, 1).run();
    for (int threads : new int[] {1, 3, 40}) {
      trial().layers("best-view").split(64, threads).run().assertSameAs(whole);
    }
  }

  @Test
  void itsOwnChecksAndLayersAreApplied() {
    assertThat(trial().sight(sight -> sight.setMinRadius(5)).refusal())
        .isEqualTo("A lookout takes no --min-radius.");
    assertThat(trial().layers("visibility").refusal()).endsWith("Use best-view.");
    assertThat(trial().with(job -> job.getTotalBuilder().setSectors(8)).refusal())
        .isEqualTo("The job has the field total, but its analysis is LOOKOUT. Remove the field.");
  }

  @Test
  void aUsersFileWithTheNameOfATableIsRefusedBeforeTheWork() {
    Location.of(folder + "/out/seen.csv").write("mine");
    Job job = trial().with(own -> own.getOutputBuilder().setFolder(folder + "/out")).job.build();
    assertThatThrownBy(() -> new Planner(job, note -> {}).plan())
        .hasMessageContaining("seen.csv would be overwritten");
  }

  @Test
  void aSeriesComputesAllOfItAgainAfterAChangeAndNothingWithoutOne() {
    Trial trial =
        trial()
            .with(job -> job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder());
    Result first = trial.run();
    assertThat(trial.run().folder()).isEqualTo(first.folder());
    Result raised = trial.sight(sight -> sight.setObserverHeight(30)).run();
    assertThat(raised.folder()).isNotEqualTo(first.folder());
    assertThat(raised.lines("seen.csv")).isEqualTo(expectedTable(30));
  }

  @Test
  void whatLooksWrongInTheDemIsReportedByTasksThatGiveRecords() {
    Cell best = best();
    Cell far = Collections.max(EYES, Comparator.comparingInt(best::stepsTo));
    Land marked =
        Land.write(
            folder.resolve("marked.tif"),
            land.grid(),
            (column, row) ->
                far.stepsTo(new Cell(column, row)) == 3 ? -9999 : land.at(column, row));
    assertThat(trial().dem(marked.path()).split(64, 1).run().notes()).contains("cells of -9999");
  }
}
