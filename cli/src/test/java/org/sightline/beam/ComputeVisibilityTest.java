package org.sightline.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.io.GenerateSequence;
import org.apache.beam.sdk.io.TextIO;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.Examples;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Words;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** A user's pipeline on embedded Flink, beside the command line. */
class ComputeVisibilityTest {
  @TempDir static Path inputs;
  @TempDir Path folder;
  private static Land land;

  @BeforeAll
  static void writeInputs() {
    // Left alone, embedded Flink would listen on every interface.
    Location.of(inputs + "/config.yaml")
        .write(
            """
            jobmanager.bind-host: 127.0.0.1
            taskmanager.bind-host: 127.0.0.1
            rest.bind-address: 127.0.0.1
            rest.address: 127.0.0.1
            """);
    land = Land.mountains(inputs.resolve("dem.tif"), 600, 420);
    Tools.run(
        "gdal_translate -q -a_srs EPSG:4326 -a_ullr 10 47.1 10.2 47 {} {}",
        land.path(),
        inputs.resolve("degrees.tif"));
    Land.write(
        inputs.resolve("values.tif"),
        new Grid(land.grid().description().toBuilder().clearCrs().build()),
        (column, row) -> column);
    Location.of(inputs + "/walls.csv")
        .write(
            "wkt,height\n\"POLYGON((%1$s %3$s, %2$s %3$s, %2$s %4$s, %1$s %4$s, %1$s %3$s))\",60\n"
                .formatted(land.x(250), land.x(270), land.y(20), land.y(400)));
  }

  private static Pipeline pipeline() {
    return Pipeline.create(
        PipelineOptionsFactory.fromArgs(
                "--runner=" + FlinkRunner.class.getName(),
                "--flinkMaster=[local]",
                "--flinkConfDir=" + inputs,
                "--parallelism=3")
            .create());
  }

  private static PCollection<Observer> given(Pipeline pipeline, List<Observer> observers) {
    return pipeline.apply(Create.of(observers).withCoder(SerializableCoder.of(Observer.class)));
  }

  private Job.Builder job() {
    Job.Builder job = Job.newBuilder().setAnalysis(Kind.VIEWSHED);
    job.getTerrainBuilder().addDem(land.path());
    job.getOutputBuilder().setFolder(folder + "/beam");
    return job;
  }

  private static Result resultIn(Path out) {
    return Result.read(out, null);
  }

  private static void runCommand(String... arguments) {
    StringWriter errors = new StringWriter();
    assertThat(Main.run(new PrintWriter(new StringWriter()), new PrintWriter(errors), arguments))
        .as(errors::toString)
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "viewshed --dem inputs/dem.tif --buildings inputs/walls.csv --snap 100 --radius 2500 --layers height-needed,observer-sets,exposure --stand-on ground --values inputs/values.tif --zones inputs/walls.csv --per-observer",
        "survey --dem inputs/degrees.tif --radius 1500 --azimuth 300,200 --north true",
        "survey --dem inputs/degrees.tif --grid dem --radius 1500 --region 10.05,47.02,10.12,47.07"
      })
  void filteredObserversGiveTheBytesOfTheCommandLine(String line) {
    Grid grid = Land.read(inputs + (line.contains("degrees") ? "/degrees.tif" : "/dem.tif")).grid();
    Random random = new Random(1);
    List<Observer> observers = new ArrayList<>();
    StringBuilder kept = new StringBuilder("id,x,y,height\n");
    double x = 0;
    double y = 0;
    for (int id = 1; id <= 90; id++) {
      // Some share a place and a height, so that there are ties.
      if (id % 4 != 2) {
        x = grid.x(600 * random.nextDouble());
        y = grid.y(420 * random.nextDouble());
      }
      int height = 2 + id / 4;
      observers.add(Observer.at(x, y).withId(Integer.toString(id)).withHeight(height));
      if (id % 3 != 0) {
        kept.append(id + "," + x + "," + y + "," + height + "\n");
      }
    }
    Collections.shuffle(observers, random);
    Location.of(folder + "/kept.csv").write(kept.toString());
    String[] command =
        Words.of(
                line.replace("inputs/", inputs + "/") + " --observers {} --runner local --out {}",
                folder.resolve("kept.csv"),
                folder.resolve("cli"))
            .toArray(String[]::new);
    runCommand(command);

    Job.Builder job = Main.job(command).toBuilder().clearExecution();
    job.getObserversBuilder().clearFiles();
    job.getExecutionBuilder().setTileSize(128);
    job.getOutputBuilder().setFolder(folder + "/beam");
    Pipeline pipeline = pipeline();
    given(pipeline, observers)
        .apply(Filter.by(observer -> Integer.parseInt(observer.id()) % 3 != 0))
        .apply(ComputeVisibility.of(job.build()))
        .apply(
            MapElements.into(TypeDescriptors.strings())
                .via(manifest -> manifest.getTimings().getRun()))
        .apply(TextIO.write().to(folder + "/runs").withoutSharding());
    pipeline.run().waitUntilFinish();

    Result beam = resultIn(folder.resolve("beam"));
    Result cli = resultIn(folder.resolve("cli"));
    beam.assertSameAs(cli);
    assertThat(beam.figure("observers")).isEqualTo(60);
    assertThat(beam.manifest().getSummaryList().stream().filter(figure -> !figure.getTechnical()))
        .containsExactlyElementsOf(
            cli.manifest().getSummaryList().stream()
                .filter(figure -> !figure.getTechnical())
                .toList());
    assertThat(beam.notes()).isEqualTo(cli.notes());
    assertThat(beam.manifest().getInputsList())
        .containsExactlyInAnyOrderElementsOf(
            cli.manifest().getInputsList().stream()
                .filter(file -> !file.getPath().endsWith("kept.csv"))
                .toList());
    assertThat(beam.folder().toFile().list())
        .containsExactlyInAnyOrder(cli.folder().toFile().list());
    assertThat(folder.resolve("runs")).hasContent(beam.manifest().getTimings().getRun());
  }

  @Test
  void theExampleGivesTheBytesOfTheCommandLine() {
    String tall =
        "7,"
            + land.x(100)
            + ","
            + land.y(100)
            + ",30\n12,"
            + land.x(400)
            + ","
            + land.y(300)
            + ",20\n";
    Location.of(folder + "/masts.txt").write("3," + land.x(9) + "," + land.y(9) + ",5\n" + tall);
    Location.of(folder + "/tall.csv").write("id,x,y,height\n" + tall);
    Examples.run(
        "TallMasts",
        "{} {} {} --runner=FlinkRunner {}",
        land.path(),
        folder.resolve("masts.txt"),
        folder.resolve("beam"),
        "--flinkConfDir=" + inputs);
    runCommand(
        "viewshed",
        "--dem",
        land.path(),
        "--observers",
        folder + "/tall.csv",
        "--radius=5000",
        "--runner=local",
        "--out",
        folder + "/cli");
    resultIn(folder.resolve("beam")).assertSameAs(resultIn(folder.resolve("cli")));
  }

  private void run(Job.Builder job, Observer... observers) {
    Pipeline pipeline = pipeline();
    given(pipeline, List.of(observers)).apply(ComputeVisibility.of(job.build()));
    pipeline.run().waitUntilFinish();
  }

  @Test
  void anObserverOffTheGridFailsThePipelineUnlessItMayBeSkipped() {
    Observer good = Observer.at(land.x(50), land.y(50)).withId("good").withRadius(500);
    Observer lost = Observer.at(1, 2).withId("lost");
    assertThatThrownBy(() -> run(job(), good, lost))
        .hasStackTraceContaining("lost\" at 1,2: the observer is off the grid");
    assertThat(folder.resolve("beam/manifest.json")).doesNotExist();

    Job.Builder skipping = job();
    skipping.getObserversBuilder().setSkipInvalid(true);
    run(skipping, good, lost);
    Result result = resultIn(folder.resolve("beam"));
    assertThat(result.figure("observers")).isEqualTo(1);
    assertThat(result.notes()).startsWith("Skipped Observer").contains("lost");
  }

  @Test
  void noObserverAtAllFailsThePipelineAndLeavesNothing() {
    assertThatThrownBy(() -> run(job())).hasStackTraceContaining("The pipeline gave no observer");
    assertThat(folder.resolve("beam")).doesNotExist();
  }

  private void assertRefused(Consumer<Job.Builder> change, String message) {
    Job.Builder job = job();
    change.accept(job);
    assertThatThrownBy(() -> given(pipeline(), List.of()).apply(ComputeVisibility.of(job.build())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aJobThatCannotRunIsRefusedAsThePipelineIsBuilt() {
    assertRefused(job -> job.setAnalysis(Kind.TOTAL), "VIEWSHED or SURVEY");
    assertRefused(job -> job.getObserversBuilder().addFiles("masts.csv"), "come from the pipeline");
    assertRefused(job -> job.getOutputBuilder().getSeriesBuilder(), "A series");
    assertRefused(job -> job.getOutputBuilder().addLayers("area"), "has no layer");
    assertRefused(job -> job.getSightBuilder().setRadius(-1), "--radius");
    assertRefused(
        job -> job.getExecutionBuilder().setFlinkMaster("a:1"), "pipeline's options decide");
    PCollection<Observer> endless =
        pipeline()
            .apply(GenerateSequence.from(0))
            .apply(
                MapElements.into(TypeDescriptor.of(Observer.class))
                    .via(x -> Observer.at((double) x, 0)));
    assertThatThrownBy(() -> endless.apply(ComputeVisibility.of(job().build())))
        .hasMessageContaining("bounded collection");
  }
}
