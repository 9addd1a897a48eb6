package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** The files of --per-observer. */
class OwnViewsTest {
  @TempDir Path folder;

  private Trial masts(Land land) {
    return Globe.trial(Kind.VIEWSHED, land, folder)
        .from(
            "id,x,y,height,radius",
            "../a b," + Places.of(land, new Cell(20, 30)) + ",40,9000",
            "A/B," + Places.of(land, new Cell(250, 100)) + ",90,3000",
            "," + Places.of(land, new Cell(5, 140)) + ",10,400")
        .with(job -> job.getOutputBuilder().setPerObserver(true));
  }

  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true", "true,true"})
  void theObserversOwnViewshedsAddUpToVisibility(boolean inDegrees, boolean inRegion) {
    Land land =
        inDegrees
            ? Globe.mountains(
                folder.resolve("dem.tif"), Globe.grid(8, 47, 300, 150, 0.0004, 0.0003))
            : Land.mountains(folder.resolve("dem.tif"), 300, 150);
    Trial trial = masts(land);
    if (inRegion) {
      trial.region(new Shapes(land.grid()).star(new Random(1), 190, 70, 70));
    }
    Result result = trial.run();
    List<String> files =
        result.rows("observers.csv").stream().map(row -> row.text("file")).toList();
    assertThat(files)
        .containsExactly(
            "observers/1-_a_b.tif", "observers/2-A_B.tif", inRegion ? "" : "observers/3.tif");
    List<Field> views =
        files.stream()
            .filter(name -> !name.isEmpty())
            .map(name -> result.layer(name.replace(".tif", "")))
            .toList();
    Field counts = result.layer("visibility");
    Result.assertCells(
        "visibility",
        counts,
        land.grid().bounds(),
        0,
        (column, row) ->
            views.stream()
                .mapToDouble(view -> view.at(column, row))
                .filter(value -> !Double.isNaN(value))
                .reduce(Double::sum)
                .orElse(inRegion && counts.at(column, row) == 0 ? 0 : Double.NaN));
    assertThat(result.figure("visible_area")).isPositive();
    Tools.validateCog(result.file(files.get(0)));
    Result split = trial.split(64, 3).run();
    assertThat(split.file(files.get(0))).hasSameBinaryContentAs(result.file(files.get(0)));
  }

  @Test
  void aLaterResultRemovesOnlyTheFilesThatWereWrittenAndNotChanged() throws IOException {
    Path out = folder.resolve("result");
    Trial trial = masts(Land.mountains(folder.resolve("dem.tif"), 300, 150));
    trial.job.getOutputBuilder().setFolder(out.toString()).setOverwrite(true);
    trial.run();
    trial.run();
    trial.job.getOutputBuilder().setPerObserver(false);
    trial.run();
    assertThat(out.resolve("observers")).doesNotExist();
    trial.job.getOutputBuilder().setPerObserver(true);
    trial.run();
    Files.writeString(out.resolve("observers/3.tif"), "edited");
    assertThat(trial.refusal()).contains("3.tif would be overwritten");
    trial.job.getOutputBuilder().setPerObserver(false);
    trial.run();
    assertThat(out.resolve("observers").toFile().list()).containsExactly("3.tif");
  }

  @Test
  void aSeriesPrunesTheFilesWithTheirRun() {
    Trial trial =
        masts(Land.mountains(folder.resolve("dem.tif"), 300, 150)).series(folder.resolve("series"));
    trial.job.getOutputBuilder().getSeriesBuilder().setKeep(1);
    Result first = trial.run();
    assertThat(trial.run().folder()).isEqualTo(first.folder());
    assertThat(trial.from(9, 9).run().file("observers/1.tif")).exists();
    assertThat(first.folder()).doesNotExist();
  }

  @Test
  void tooManyFilesAndOtherAnalysesAreRefused() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 110, 100);
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .with(job -> job.getObserversBuilder().setGrid(30))
            .with(job -> job.getOutputBuilder().setPerObserver(true));
    assertThat(trial.refusal())
        .contains("--per-observer would write 11,000 files, and the limit is 10,000");
    assertThat(trial.with(job -> job.setAnalysis(Kind.SURVEY)).refusal())
        .contains("does not apply to the survey analysis");
  }
}
