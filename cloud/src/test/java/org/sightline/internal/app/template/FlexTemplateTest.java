package org.sightline.internal.app.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Project;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.engine.run.Planner;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

class FlexTemplateTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static Valley valley;

  private final Project project = new Project();
  private final String out = valley.newOutput();
  private final String jobFile = out + ".json";
  private final String handOver = project.staging + "/launches/job_object";

  @BeforeAll
  static void upload() {
    valley = new Valley(folder);
  }

  private Job storeJob(String... options) {
    Job job = Main.job(valley.command(Kind.VIEWSHED, out, options));
    CLOUD.storage.put(jobFile, Formats.print(job).getBytes(UTF_8));
    return job;
  }

  /** With the options that the template service adds. */
  private Outcome launch() {
    return Project.launch(
        project.options(
            "--runner=DataflowRunner",
            "--jobName=weekly",
            "--labels={\"goog-dataflow-provided-template-type\":\"flex\"}",
            "--templateLocation=" + handOver,
            "--job=" + jobFile));
  }

  private JsonObject handedOver() {
    return JsonParser.parseString(CLOUD.storage.get(handOver).toStringUtf8()).getAsJsonObject();
  }

  @Test
  void launchPlansAndHandsTheJobOverWithoutStartingIt() {
    storeJob("--flink-master=elsewhere:8081", "--jobName=other", "--maxNumWorkers=17");
    launch().assertDone();
    assertThat(handedOver().get("name").getAsString()).isEqualTo("weekly");
    assertThat(handedOver().toString()).contains("\"maxNumWorkers\":17");
    assertThat(Valley.files(out).keySet()).anyMatch(name -> name.endsWith("/plan"));
    assertThat(Valley.published(out)).isEmpty();
    assertThat(CLOUD.dataflow.submissions()).isEmpty();
  }

  @Test
  void unchangedSeriesStillHandsAJobOverButPlansNothing() {
    storeJob("--series", "--runner=local");
    Outcome.of("run", jobFile).assertDone();
    Map<String, ByteString> before = Valley.files(out);

    assertThat(launch().assertDone().text()).contains("unchanged");
    assertThat(handedOver().get("name").getAsString()).isEqualTo("weekly");
    assertThat(Valley.files(out)).isEqualTo(before);
  }

  @Test
  void templatesPipelinePublishesAndCleansUpWithNoLauncher() {
    Plan plan =
        new Planner(storeJob("--keep=2", "--runner=dataflow"), note -> {}).plan().orElseThrow();
    Pipeline pipeline =
        Pipeline.create(
            PipelineOptionsFactory.fromArgs(
                    "--runner=FlinkRunner", "--flinkMaster=[collection]", "--parallelism=1")
                .create());
    FlexTemplate.addTo(pipeline, plan);
    pipeline.run().waitUntilFinish();

    assertThat(Valley.files(out)).containsKey("latest.json");
    assertThat(Valley.files(plan.getResultFolder()))
        .containsAllEntriesOf(valley.expected(Kind.VIEWSHED))
        .isEqualTo(Valley.published(plan.getResultFolder()));
  }

  @Test
  void publishingThatFailedHalfwayCanBeRepeated() {
    Plan plan =
        new Planner(storeJob("--keep=2", "--runner=dataflow"), note -> {}).plan().orElseThrow();
    CLOUD.inject(Fault.REJECTED, request -> request.path().matches(".*rewriteTo.*visibility.tif"));
    try (Worker worker = Worker.open(plan.getWorkFolder())) {
      assertThatThrownBy(() -> new LocalEngine().run(worker))
          .hasMessageContaining("visibility.tif");
      assertThat(Valley.published(plan.getResultFolder()))
          .containsKey("report.html")
          .doesNotContainKey("manifest.json");
      CLOUD.inject(request -> Fault.NONE);
      new LocalEngine().run(worker);
    }
    assertThat(Valley.files(out)).containsKey("latest.json");
    assertThat(Valley.layers(plan.getResultFolder())).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @Test
  void publishingRepeatedAfterItSucceededNeverTakesTheResultDown() {
    Plan plan =
        new Planner(storeJob("--keep=2", "--runner=dataflow"), note -> {}).plan().orElseThrow();
    Location manifest = Location.of(plan.getResultFolder()).child("manifest.json");
    try (Worker worker = Worker.open(plan.getWorkFolder())) {
      new LocalEngine().run(worker);
      var published = manifest.fingerprint().orElseThrow();
      Location.of(out).child("latest.json").delete();
      new LocalEngine().run(worker);
      assertThat(manifest.fingerprint()).contains(published);
    }
    assertThat(Valley.files(out)).containsKey("latest.json");
  }

  @Test
  void launchWithoutAJobOrWithAMissingOneIsRefused() {
    Project.launch(project.options()).assertBadInput("job=gs://");
    launch().assertBadInput(jobFile + " does not exist");
  }

  @Test
  void inputOnADiskIsRefusedAndThePlanRemoved() {
    Job.Builder job = storeJob().toBuilder();
    job.getTerrainBuilder().setDem(0, folder.resolve("inputs/dem.tif").toString());
    CLOUD.storage.put(jobFile, Formats.print(job.build()).getBytes(UTF_8));
    launch().assertBadInput("dem.tif is on this machine");
    assertThat(Valley.files(out)).isEmpty();
  }
}
