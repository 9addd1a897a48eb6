package org.sightline.internal.terraform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.api.client.json.GenericJson;
import com.google.api.client.json.gson.GsonFactory;
import com.google.api.services.dataflow.model.FlexTemplateRuntimeEnvironment;
import com.google.api.services.dataflow.model.Job;
import com.google.api.services.dataflow.model.LaunchFlexTemplateParameter;
import com.google.api.services.dataflow.model.LaunchFlexTemplateRequest;
import com.google.api.services.dataflow.model.ParameterMetadata;
import com.google.api.services.dataflow.model.TemplateMetadata;
import com.google.api.services.dataflow.model.WorkerPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
class ScheduledLaunchTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;

  private final Project project = new Project();
  private final String inputs = CLOUD.storage.newBucket();
  private final String results = CLOUD.storage.newBucket();
  private final Map<String, String> values =
      Map.ofEntries(
          Map.entry("region", "alps"),
          Map.entry("inputs", inputs),
          Map.entry("results", results),
          Map.entry("job_file", inputs + "/jobs/alps.json"),
          Map.entry("bucket", project.staging),
          Map.entry("template", "template.json"),
          Map.entry("subnetwork", "regions/europe-west6/subnetworks/sightline"),
          Map.entry("worker_email", "worker@hills.invalid"),
          Map.entry("worker_image", Project.IMAGE),
          Map.entry("machine_type", "n2-standard-4"),
          Map.entry("max_workers", "20"),
          Map.entry("max_seconds", "5400"));

  private String render(String file) throws IOException {
    return Pattern.compile("\\$\\{(\\w+)}")
        .matcher(Files.readString(Path.of("terraform", file)))
        .replaceAll(name -> Matcher.quoteReplacement(requireNonNull(values.get(name.group(1)))));
  }

  private static <T> T parse(String json, Class<T> type) throws IOException {
    return GsonFactory.getDefaultInstance().fromString(json, type);
  }

  private LaunchFlexTemplateRequest request() throws IOException {
    return parse(render("modules/dataflow/launch.json.tftpl"), LaunchFlexTemplateRequest.class);
  }

  @Test
  void requestAndMetadataHaveOnlyFieldsOfDataflowsApiAndAgree() throws IOException {
    LaunchFlexTemplateParameter launch = request().getLaunchParameter();
    TemplateMetadata metadata =
        parse(render("modules/dataflow/metadata.json"), TemplateMetadata.class);
    List<GenericJson> messages =
        new ArrayList<>(List.of(request(), launch, launch.getEnvironment(), metadata));
    messages.addAll(metadata.getParameters());

    assertThat(messages).allSatisfy(message -> assertThat(message.getUnknownKeys()).isEmpty());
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
        values.get("job_file"), render("examples/jobs/masts.json.tftpl").getBytes(UTF_8));
    String handOver = project.staging + "/job_object";

    Project.launch(asArguments(request().getLaunchParameter(), handOver)).assertDone();

    Job job = parse(CLOUD.storage.get(handOver).toStringUtf8(), Job.class);
    WorkerPool workers = job.getEnvironment().getWorkerPools().get(0);
    assertThat(job.getName()).isEqualTo("sightline-alps");
    assertThat(job.getEnvironment().getServiceAccountEmail()).isEqualTo(values.get("worker_email"));
    assertThat(workers.getWorkerHarnessContainerImage()).isEqualTo(Project.IMAGE);
    assertThat(workers.getMachineType()).isEqualTo(values.get("machine_type"));
    assertThat(workers.getAutoscalingSettings().getMaxNumWorkers()).isEqualTo(20);
    assertThat(workers.getNumWorkers()).isBetween(1, 20);
    assertThat(job.getEnvironment().getServiceOptions()).isNullOrEmpty();
    Location work = Location.of(results + "/alps/runs").children().get(0).children().get(0);
    assertThat(work.child("plan").read(Plan::parseFrom).getJob().getExecution().getThreads())
        .isEqualTo(20 * 4);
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
