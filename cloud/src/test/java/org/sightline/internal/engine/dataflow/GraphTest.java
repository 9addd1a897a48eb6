package org.sightline.internal.engine.dataflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.model.pipeline.v1.RunnerApi;
import org.apache.beam.sdk.transforms.Create;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.Observer;
import org.sightline.beam.ComputeVisibility;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Project;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.job.Formats;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** What the real Dataflow runner makes of each pipeline. */
class GraphTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;

  private static final int DATAFLOW_LIMIT_BYTES = 10_000_000;

  private final String bucket = CLOUD.storage.newBucket();

  /** Runner v2 takes the graph from a staged file, and the request only refers to it. */
  private record Graph(RunnerApi.Pipeline pipeline, int bytes) {
    List<String> steps() {
      return pipeline.getComponents().getTransformsMap().values().stream()
          .map(RunnerApi.PTransform::getUniqueName)
          .toList();
    }

    long waves() {
      return steps().stream().filter(step -> step.matches("Compute wave \\d+")).count();
    }
  }

  private static Graph translate(String name, String jobFile) throws IOException {
    Project project = new Project();
    Project.launch(project.options("--job=" + jobFile)).assertDone();
    return submitted(name, project);
  }

  private static Graph submitted(String name, Project project) throws IOException {
    ByteString staged =
        Valley.files(project.staging).entrySet().stream()
            .filter(file -> file.getKey().endsWith(".pb"))
            .findFirst()
            .orElseThrow()
            .getValue();
    var submissions = CLOUD.dataflow.submissions();
    int request = submissions.get(submissions.size() - 1).bytes();
    Graph graph =
        new Graph(RunnerApi.Pipeline.parseFrom(staged.toByteArray()), staged.size() + request);
    System.out.printf(
        "Graph of %s: %d waves, %d bytes staged, %d in the request%n",
        name, graph.waves(), staged.size(), request);
    return graph;
  }

  private Graph translateViewshed(String name, int width, int height, String... options)
      throws IOException {
    String vrt =
        """
        <VRTDataset rasterXSize="%d" rasterYSize="%d">
          <GeoTransform>0, 1, 0, %d, 0, -1</GeoTransform>
          <VRTRasterBand dataType="Float32" band="1"/>
        </VRTDataset>
        """
            .formatted(width, height, height);
    CLOUD.storage.put(bucket + "/dem.vrt", vrt.getBytes(UTF_8));
    String command =
        "viewshed --observer-elevation=100 --dem=%s/dem.vrt --out=%s/out %s"
            .formatted(bucket, bucket, String.join(" ", options));
    CLOUD.storage.put(
        bucket + "/job.json", Formats.print(Main.job(command.split(" "))).getBytes(UTF_8));
    return translate(name, bucket + "/job.json");
  }

  @ParameterizedTest
  @EnumSource(
      names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL", "LINKS", "HORIZON", "ZTV", "SITE"})
  void eachAnalysisComputesMergesPublishesAndThenCleansUp(Kind kind, @TempDir Path folder)
      throws IOException {
    Graph graph = translate(kind.name(), new Valley(folder).job(kind));
    assertThat(graph.steps())
        .contains(
            "Compute wave 0",
            "Merge tiles 0",
            "Store strips",
            "Publish",
            "RemoveWorkFolder/Commit publishing",
            "RemoveWorkFolder/Remove");
    assertThat(graph.pipeline().getComponents().getEnvironmentsMap().values())
        .isNotEmpty()
        .allMatch(worker -> worker.getPayload().toStringUtf8().contains(Project.IMAGE));
    assertThat(graph.bytes()).isLessThan(DATAFLOW_LIMIT_BYTES);
  }

  @ParameterizedTest
  @CsvSource({
    "corner, '0.5,0.5', exact",
    "centre, '92250,76500', exact",
    "corner, '0.5,0.5', xdraw"
  })
  void largestGridOfThePaperFitsTheLimit(String place, String observer, String method)
      throws IOException {
    Graph graph =
        translateViewshed(
            "DEM4 from the " + place + " by " + method,
            184_500,
            153_001,
            "--observer=" + observer,
            "--method=" + method);
    assertThat(graph.waves() > 1)
        .as("in waves, and not in wedges")
        .isEqualTo(method.equals("xdraw"));
    assertThat(graph.bytes()).isLessThan(DATAFLOW_LIMIT_BYTES);
  }

  private static void submitOwnPipeline(Project project, String out) {
    Job.Builder job = Job.newBuilder().setAnalysis(Kind.SURVEY);
    job.getTerrainBuilder().addDem(project.staging + "/dem.tif");
    job.getOutputBuilder().setFolder(out);
    new Dataflow(ExecutionOptions.newBuilder().addAllBeamOptions(project.options()).build())
        .submit(
            1,
            pipeline ->
                pipeline
                    .apply(Create.of(Observer.at(1, 2)))
                    .apply(ComputeVisibility.of(job.build())));
  }

  @Test
  void aUsersOwnPipelinePlacesAndGroupsItsObserversOnTheWorkers() throws IOException {
    Project project = new Project();
    assertThatThrownBy(() -> submitOwnPipeline(project, "out"))
        .hasMessageContaining("Give a gs:// folder");
    submitOwnPipeline(project, bucket + "/out");
    assertThat(submitted("a user's pipeline", project).steps())
        .contains(
            "ComputeVisibility/Group by neighbourhood",
            "ComputeVisibility/Place eyes",
            "ComputeVisibility/Group by tile",
            "ComputeVisibility/Make tasks",
            "ComputeVisibility/Publish",
            "ComputeVisibility/RemoveWorkFolder/Remove");
  }

  @Test
  void graphDoesNotGrowWithTheObservers() throws IOException {
    Graph few = withObservers(10);
    Graph many = withObservers(20_000);
    assertThat(many.steps()).containsExactlyInAnyOrderElementsOf(few.steps());
    // Serialized functions are compressed, and the work folder's name differs.
    assertThat(many.bytes()).isLessThan(few.bytes() + 1000);
  }

  private Graph withObservers(int count) throws IOException {
    String rows =
        IntStream.range(0, count)
            .mapToObj(i -> (1 + i * 7919L % 19_997) + "," + (1 + i * 104_729L % 19_991))
            .collect(joining("\n", "x,y\n", "\n"));
    CLOUD.storage.put(bucket + "/masts.csv", rows.getBytes(UTF_8));
    return translateViewshed(
        count + " observers",
        20_000,
        20_000,
        "--observers=" + bucket + "/masts.csv",
        "--radius=300");
  }
}
