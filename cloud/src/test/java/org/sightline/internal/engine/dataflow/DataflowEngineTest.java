package org.sightline.internal.engine.dataflow;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.util.construction.resources.PipelineResourcesDetector;
import org.apache.beam.sdk.util.construction.resources.PipelineResourcesOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.FakeDataflow;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Project;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.engine.run.Worker;
import org.sightline.proto.Job.Kind;

class DataflowEngineTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static Valley valley;

  private final Project project = new Project();
  private final String out = valley.newOutput();
  private final List<String> options = project.options("--runner=dataflow");

  @BeforeAll
  static void upload() {
    valley = new Valley(folder);
  }

  private Outcome run(String to) {
    return Outcome.of(valley.command(Kind.VIEWSHED, to, options.toArray(String[]::new)));
  }

  @Test
  void launcherSubmitsWaitsAndCleansUp() {
    CLOUD.dataflow.onSubmission(
        () -> {
          try (Worker worker = Worker.open(Location.of(out).children().get(0).path())) {
            new LocalEngine().run(worker);
          }
          return "JOB_STATE_DONE";
        });
    assertThat(run(out).assertDone().text()).contains("on dataflow", "Wrote visibility.tif");
    assertThat(Valley.files(out))
        .containsAllEntriesOf(valley.expected(Kind.VIEWSHED))
        .isEqualTo(Valley.published(out));
  }

  @Test
  void jobAsksForTheImageTheVectorModuleAndRunnerV2() {
    options.add("--experiments=shuffle_mode=service");
    run(out);
    FakeDataflow.Submission submission = CLOUD.dataflow.submissions().get(0);
    JsonObject environment = submission.job().getAsJsonObject("environment");
    JsonObject harness =
        environment.getAsJsonObject("sdkPipelineOptions").getAsJsonObject("options");

    assertThat(submission.path()).endsWith("/projects/hills/locations/europe-west6/jobs");
    assertThat(submission.job().get("type").getAsString()).isEqualTo("JOB_TYPE_BATCH");
    assertThat(environment.get("workerPools").toString()).contains(Project.IMAGE);
    assertThat(environment.get("experiments").toString())
        .contains("use_runner_v2", "shuffle_mode=service");
    assertThat(harness.get("jdkAddRootModules").toString()).isEqualTo("[\"jdk.incubator.vector\"]");
  }

  private JsonObject submittedEnvironment() {
    run(out).assertFailed(1, "ended as FAILED");
    return CLOUD.dataflow.submissions().get(0).job().getAsJsonObject("environment");
  }

  private static JsonObject poolOf(JsonObject environment) {
    return environment.getAsJsonArray("workerPools").get(0).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource({
    "--workerMachineType=n2-standard-64, 1, 1",
    "--maxNumWorkers=2, 2, 2",
    "--numWorkers=5, 5, 32",
    "--numWorkers=40, 40, 40"
  })
  void jobSaysHowManyWorkersStartAndHowManyThereMayBe(String option, int first, int most) {
    options.add(option);
    JsonObject pool = poolOf(submittedEnvironment());
    assertThat(pool.get("numWorkers").getAsInt()).isEqualTo(first);
    assertThat(pool.getAsJsonObject("autoscalingSettings").get("maxNumWorkers").getAsInt())
        .isEqualTo(most);
  }

  @ParameterizedTest
  @CsvSource({
    "--dataflowServiceOptions=enable_hot_key_logging, 86400",
    "--dataflowServiceOptions=max_workflow_runtime_walltime_seconds=600, 600",
    "--experiments=max_workflow_runtime_walltime_seconds=600, 600"
  })
  void jobHasOneTimeLimit(String option, int seconds) {
    options.add(option);
    JsonObject environment = submittedEnvironment();
    assertThat(environment.get("serviceOptions") + " " + environment.get("experiments"))
        .contains(option.substring(option.indexOf('=') + 1), "_walltime_seconds=" + seconds + "\"")
        .containsOnlyOnce("_walltime_seconds=");
  }

  /** Stands in for a class path of two files, one of which is the jar built for this machine. */
  public static final class ShortClassPath implements PipelineResourcesDetector.Factory {
    public static PipelineResourcesDetector.Factory create() {
      return new ShortClassPath();
    }

    @Override
    public PipelineResourcesDetector getPipelineResourcesDetector() {
      Location own = Location.of(folder + "/native/gdal.jar");
      own.write("This machine's");
      return loader -> List.of(own.path(), Path.of("LICENSE").toAbsolutePath().toString());
    }
  }

  @Test
  void launchersGdalJarIsNotStaged() {
    PipelineOptionsFactory.register(PipelineResourcesOptions.class);
    options.removeIf(option -> option.startsWith("--filesToStage="));
    options.add("--pipelineResourcesDetectorFactoryClass=" + ShortClassPath.class.getName());

    assertThat(poolOf(submittedEnvironment()).getAsJsonArray("packages"))
        .extracting(each -> each.getAsJsonObject().get("name").getAsString())
        .satisfiesExactly(
            pointer -> assertThat(pointer).startsWith("sightline-gdal-"),
            rest -> assertThat(rest).startsWith("LICENSE"));
  }

  @Test
  void launcherWaitsThroughFailedPolls() {
    AtomicInteger polls = new AtomicInteger();
    CLOUD.inject(
        Fault.REJECTED,
        request -> request.path().endsWith("/job-1") && polls.incrementAndGet() < 4);
    run(out).assertFailed(1, "ended as FAILED");
  }

  @Test
  @Timeout(60)
  void launcherSeesTheJobEndThoughItsLogCannotBeRead() {
    CLOUD.dataflow.garbleMessages();
    run(out).assertFailed(1, "ended as FAILED");
    assertThat(CLOUD.requests()).anyMatch(request -> request.path().endsWith("/messages"));
  }

  @ParameterizedTest
  @CsvSource({"/job-1, can no longer be read", "/jobs, did not confirm that"})
  void jobThatMayBeRunningKeepsItsWorkFolderAndPublishes(String path, String message) {
    CLOUD.dataflow.onSubmission(() -> "JOB_STATE_RUNNING");
    CLOUD.inject(
        path.equals("/jobs") ? Fault.CUT_AFTER : Fault.REJECTED,
        request -> request.path().endsWith(path));

    run(out).assertFailed(1, message, "will still write its result");

    try (Worker worker = Worker.open(Location.of(out).children().get(0).path())) {
      new LocalEngine().run(worker);
    }
    assertThat(Valley.layers(out)).isEqualTo(valley.expected(Kind.VIEWSHED));
  }

  @Test
  void cancelledJobNamesTheTimeLimit() {
    CLOUD.dataflow.onSubmission(() -> "JOB_STATE_CANCELLED");
    run(out).assertFailed(1, "ended as CANCELLED", "max_workflow_runtime_walltime_seconds");
  }

  @Test
  void failedJobIsLinkedAndLeavesNothing() {
    run(out).assertFailed(1, "ended as FAILED", "europe-west6/job-1");
    assertThat(Valley.files(out)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--project=, , Add --project=ID.",
    "--region=, , Add --region=REGION.",
    "--tempLocation=, , Add --tempLocation=",
    "--sdkContainerImage=, , Add --sdkContainerImage=",
    "--project=, 12345, not project number",
    "--tempLocation=, /tmp, Give a gs:// folder",
    "--tempLocation=, gs://absent/temp, bucket gs://absent does not exist",
    "--templateLocation=, gs://absent/template, Flex Template",
    "--numWorker=, 3, neither Sightline nor Beam"
  })
  void missingOrUnusableOptionIsNamed(String name, String value, String message) {
    options.removeIf(option -> option.startsWith(name));
    if (value != null) {
      options.add(name + value);
    }
    run(out).assertBadInput(message);
    assertThat(CLOUD.dataflow.submissions()).isEmpty();
    assertThat(Valley.files(out)).isEmpty();
  }

  @Test
  void pathOnTheLaunchersDiskIsRefused() {
    Path disk = folder.resolve("out");
    run(disk.toString()).assertBadInput(disk + " is on this machine");
    assertThat(disk).doesNotExist();
  }

  @Test
  void refusalByTheServiceNamesTheRole() {
    CLOUD.inject(Fault.FORBIDDEN, request -> request.path().endsWith("/jobs"));
    run(out).assertBadInput("Dataflow refused the job (Injected.)", "roles/dataflow.developer");
    assertThat(Valley.files(out)).isEmpty();
  }
}
