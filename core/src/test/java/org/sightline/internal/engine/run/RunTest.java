package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.BadInputException;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Rectangle;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

class RunTest {
  @TempDir Path folder;

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, Land.mountains(folder.resolve("dem.tif"), 90, 70), folder)
        .with(job -> job.getOutputBuilder().setFolder(folder + "/out"));
  }

  @Test
  void aResultIsReplacedOnlyWhenAskedAndThenWholly() throws IOException {
    trial().from(9, 9).layers("height-needed").run();
    Files.writeString(folder.resolve("out/mine.txt"), "kept");
    Files.createDirectories(
        folder.resolve("out/" + Claim.PREFIX + "20200101T000000.000Z-00000000/parts"));
    Trial second = trial().from(20, 20);
    assertThat(second.refusal()).contains("--overwrite");
    Result result = second.with(job -> job.getOutputBuilder().setOverwrite(true)).run();
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            "manifest.json",
            "mine.txt",
            "observers.csv",
            "report.html",
            ".sightline-report.json",
            "visibility.qml",
            "visibility.tif");
    assertThat(Sightline.readManifest(folder + "/out").getSummaryList())
        .isEqualTo(result.manifest().getSummaryList());
  }

  @Test
  void anInputIsNeverWrittenOver() {
    Location observers = Location.of(folder + "/out/observers.csv");
    observers.write("x,y\n499015,5199015\n");
    Trial trial =
        trial()
            .with(job -> job.getObserversBuilder().addFiles(observers.path()))
            .with(job -> job.getOutputBuilder().setOverwrite(true));
    assertThat(trial.refusal()).contains("observers.csv is an input");
    assertThat(trial().from(9, 9).refusal()).contains("observers.csv would be overwritten");
  }

  @Test
  void aRefusedJobLeavesNoFolder() {
    assertThat(trial().from(900, 9).refusal()).contains("off the grid");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theShuffleGivesBackWhatItSpilled() {
    Exchange<Rectangle> byRow =
        Exchange.of("cells", Rectangle.getDefaultInstance())
            .groupedBy(cell -> cell.toBuilder().clearColumn().build());
    try (Shuffle<Rectangle> shuffle = new Shuffle<>(byRow, 50)) {
      IntStream.range(0, 300).forEach(i -> shuffle.add(Window.ofCell(i, i % 3).toMessage()));
      assertThat(shuffle.groups()).hasSize(3);
      assertThat(shuffle.groups().get(1))
          .extracting(Rectangle::getColumn)
          .containsExactlyElementsOf(IntStream.range(0, 100).mapToObj(i -> 3 * i + 1).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0", "92250,76500"})
  void aContinentHasFewWavesHoweverManyWorkersThereAre(int column, int row) {
    Trial trial = trial();
    trial.dem(
        trial.file(
            "vast.vrt",
            "<VRTDataset rasterXSize='184500' rasterYSize='153001'><GeoTransform>0,10,0,0,0,-10</GeoTransform><VRTRasterBand dataType='Float32' band='1'/></VRTDataset>"));
    trial.job.getObserversBuilder().addPointsBuilder().setX(10 * column + 5).setY(-10 * row - 5);
    trial.job.getExecutionBuilder().setRunner(Runner.DATAFLOW).setThreads(5000);
    Plan wedges = new Planner(trial.job.build(), note -> {}).plan().orElseThrow();
    assertThat(wedges.getWaves()).isOne();
    assertThat(wedges.getMostTasksAtOnce()).isGreaterThan(100);

    trial.job.getSightBuilder().setMethod(Method.XDRAW);
    Plan plan = new Planner(trial.job.build(), note -> {}).plan().orElseThrow();
    assertThat(plan.getWaves()).isBetween(15, 31);
    assertThat(plan.getWork()).isEqualTo(184_500L * 153_001);
  }

  @Test
  void tilesShrinkToFitTheMemoryUnlessTheirSizeIsGiven() {
    Job job = Job.getDefaultInstance();
    Grid grid = Land.grid(1, 1, 1, 1);
    Tables tables = new Tables(Inputs.withoutScratch(note -> {}), new FieldOptions(job));
    FeatureFile features = new FeatureFile(tables, Optional.empty(), Optional.empty());
    Overlays overlays =
        new Overlays(grid, job, features, Location.of(folder.toString()), grid.bounds());
    PlanDraft draft =
        new PlanDraft(
            Plan.newBuilder(),
            overlays,
            List.of(),
            List.of(),
            new Resources(8, 128 << 20, 8, 0, "raise -Xmx"));
    Window output = new Window(0, 0, 50_000, 50_000);
    draft.plan().getJobBuilder().getExecutionBuilder().setRunner(Runner.LOCAL);
    draft.tile(output, 1024, 80);
    assertThat(draft.tiling().size()).isEqualTo(256);
    // An engine holds four copies of each tile.
    draft.plan().getJobBuilder().getExecutionBuilder().setRunner(Runner.FLINK);
    draft.tile(output, 1024, 80);
    assertThat(draft.tiling().size()).isEqualTo(128);
    draft.plan().getJobBuilder().getExecutionBuilder().setTileSize(1024);
    assertThatThrownBy(() -> draft.tile(output, 1024, 80))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--tile-size");
  }
}
