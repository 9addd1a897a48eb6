package org.sightline.internal.terraform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sightline.internal.terraform.Example.DATAFLOW;

import com.google.api.client.json.GenericJson;
import com.google.api.client.json.gson.GsonFactory;
import com.google.api.services.dataflow.model.ContainerSpec;
import com.google.api.services.dataflow.model.FlexTemplateRuntimeEnvironment;
import com.google.api.services.dataflow.model.Job;
import com.google.api.services.dataflow.model.LaunchFlexTemplateParameter;
import com.google.api.services.dataflow.model.LaunchFlexTemplateRequest;
import com.google.api.services.dataflow.model.ParameterMetadata;
import com.google.api.services.dataflow.model.TemplateMetadata;
import com.google.api.services.dataflow.model.WorkerPool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Project;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.wire.Plan;

/** Follows the request that Cloud Scheduler sends, as far as the job that Dataflow would start. */
@NeedsTerraform
class ScheduledLaunchTerraformTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;

  private static final String IMAGES = "europe-west6-docker.pkg.dev/hills/sightline";

  private final Project project = new Project();
  private final String inputs = CLOUD.storage.newBucket();
  private final String results = CLOUD.storage.newBucket();

  /** Replaces the example's buckets with those of the fake cloud. */
  private String inFakeCloud(String text) {
    return text.replace("gs://hills-sightline-inputs", inputs)
        .replace("gs://hills-sightline-results", results)
        .replace("gs://hills-sightline-dataflow", project.staging);
  }

  private static <T> T parse(String json, Class<T> type) throws IOException {
    return GsonFactory.getDefaultInstance().fromString(json, type);
  }

  private LaunchFlexTemplateRequest request() throws IOException {
    String body = DATAFLOW.requestOf("dataflow.google_cloud_scheduler_job.launch[\"alps\"]");
    return parse(inFakeCloud(body), LaunchFlexTemplateRequest.class);
  }

  @Test
  void requestAndTemplateHaveOnlyFieldsOfDataflowsApiAndAgree() throws IOException {
    LaunchFlexTemplateParameter launch = request().getLaunchParameter();
    ContainerSpec template =
        parse(
            DATAFLOW.text("dataflow.google_storage_bucket_object.template", "content"),
            ContainerSpec.class);
    TemplateMetadata metadata = template.getMetadata();
    List<GenericJson> messages =
        new ArrayList<>(
            List.of(
                request(),
                launch,
                launch.getEnvironment(),
                template,
                template.getSdkInfo(),
                metadata));
    messages.addAll(metadata.getParameters());

    assertThat(messages).allSatisfy(message -> assertThat(message.getUnknownKeys()).isEmpty());
    assertThat(template.getImage()).isEqualTo(IMAGES + "/dataflow-launcher:1");
    assertThat(metadata.getParameters())
        .extracting(ParameterMetadata::getName)
        .containsExactlyInAnyOrderElementsOf(launch.getParameters().keySet());
    for (ParameterMetadata parameter : metadata.getParameters()) {
      assertThat(launch.getParameters().get(parameter.getName()))
          .matches(parameter.getRegexes().get(0));
    }
  }

  @Test
  void examplesJobIsPlannedAndHandedOverWithTheRequestsSettings(@TempDir Path folder)
      throws IOException {
    Location dem = Location.of(new Valley(folder).input("dem.tif"));
    CLOUD.storage.put(inputs + "/alps/dem/tile.tif", dem.read());
    try (RasterFile raster = RasterFile.open(dem)) {
      var transform = raster.header().transform();
      Location.of(inputs + "/alps/masts.csv")
          .write("x,y\n" + transform.x(50, 50) + "," + transform.y(50, 50) + "\n");
    }
    CLOUD.storage.put(
        inputs + "/jobs/alps.json", inFakeCloud(DATAFLOW.jobOf("alps")).getBytes(UTF_8));
    String handOver = project.staging + "/job_object";

    Project.launch(asArguments(request().getLaunchParameter(), handOver)).assertDone();

    Job job = parse(CLOUD.storage.get(handOver).toStringUtf8(), Job.class);
    WorkerPool workers = job.getEnvironment().getWorkerPools().get(0);
    assertThat(job.getName()).isEqualTo("sightline-alps");
    assertThat(job.getEnvironment().getServiceAccountEmail())
        .isEqualTo("sightline-worker@hills.iam.gserviceaccount.com");
    assertThat(workers.getWorkerHarnessContainerImage()).isEqualTo(IMAGES + "/dataflow-worker:1");
    assertThat(workers.getMachineType()).isEqualTo("n2-standard-4");
    assertThat(workers.getAutoscalingSettings().getMaxNumWorkers()).isEqualTo(20);
    assertThat(workers.getNumWorkers()).isBetween(1, 20);
    assertThat(job.getEnvironment().getServiceOptions()).isNullOrEmpty();
    Location work = Location.of(results + "/alps/runs").children().get(0).children().get(0);
    Plan plan = work.child("plan").read(Plan::parseFrom);
    assertThat(plan.getJob().getExecution().getThreads()).isEqualTo(20 * 4);
    assertThat(plan.getJob().getOutput().getSeries().getMaxLoss()).isEqualTo(12.5);
    assertThat(job.getEnvironment().getExperiments())
        .contains("max_workflow_runtime_walltime_seconds=5400");
    assertThat(Valley.files(results + "/alps/runs").keySet())
        .anyMatch(name -> name.endsWith("/plan"));
  }

  /** What the template service makes of a request. */
  private static List<String> asArguments(LaunchFlexTemplateParameter launch, String handOver) {
    FlexTemplateRuntimeEnvironment environment = launch.getEnvironment();
    List<String> arguments = new ArrayList<>(Project.onLoopback());
    launch.getParameters().forEach((name, value) -> arguments.add("--" + name + "=" + value));
    arguments.addAll(
        List.of(
            "--runner=DataflowRunner",
            "--project=hills",
            "--region=europe-west6",
            "--templateLocation=" + handOver,
            "--jobName=" + launch.getJobName(),
            "--serviceAccount=" + environment.getServiceAccountEmail(),
            "--tempLocation=" + environment.getTempLocation(),
            "--stagingLocation=" + environment.getStagingLocation(),
            "--subnetwork=" + environment.getSubnetwork(),
            "--usePublicIps=" + !environment.getIpConfiguration().equals("WORKER_IP_PRIVATE"),
            "--experiments=" + String.join(",", environment.getAdditionalExperiments())));
    return arguments;
  }
}
