package org.sightline.internal.engine.dataflow;

import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.api.client.googleapis.json.GoogleJsonResponseException;
import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.beam.runners.dataflow.DataflowJobAlreadyExistsException;
import org.apache.beam.runners.dataflow.DataflowPipelineJob;
import org.apache.beam.runners.dataflow.DataflowRunner;
import org.apache.beam.runners.dataflow.options.DataflowPipelineOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.extensions.gcp.auth.NoopCredentialFactory;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.ExperimentalOptions;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.beam.BeamOptions;
import org.sightline.internal.engine.run.LostJobException;
import org.sightline.internal.io.gcs.Access;
import org.sightline.internal.spi.analysis.DataflowWorkers;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions;

/** Checks a job's Dataflow options, fills in their defaults, and submits pipelines with them. */
public final class Dataflow {
  // Without a project, region and temporary location, Beam would guess values and create a bucket.
  // The image is required because Beam's default image has no GDAL.
  private static final List<String> REQUIRED =
      List.of(
          "--project=ID",
          "--region=REGION",
          "--tempLocation=gs://FOLDER",
          "--sdkContainerImage=IMAGE");

  static final String TIME_LIMIT = "max_workflow_runtime_walltime_seconds";
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofHours(24);

  private final DataflowPipelineOptions options;
  private final DataflowWorkers workers;

  /** Parses the job's Dataflow options. Throws if any is unknown, missing or unusable. */
  public Dataflow(ExecutionOptions execution) {
    String missing =
        REQUIRED.stream()
            .filter(option -> !isGiven(execution.getBeamOptionsList(), option))
            .collect(joining(" "));
    require(missing.isEmpty(), "Options that Dataflow requires are missing. Add " + missing + ".");
    Access access = Access.configured();
    // Fails early without credentials. Beam would only notice while it stages the jars.
    access.credentials();
    options = BeamOptions.parse(execution, defaults(access)).as(DataflowPipelineOptions.class);
    options.setRunner(DataflowRunner.class);
    // Only Dataflow's Runner v2 supports custom container images.
    ExperimentalOptions.addExperiment(options.as(ExperimentalOptions.class), "use_runner_v2");
    workers = DataflowWorkers.of(execution);
    if (options.getMaxNumWorkers() == 0) {
      options.setMaxNumWorkers(workers.maxWorkers());
    }
    limitTime();
    boolean stagesClassPath = options.getFilesToStage() == null;
    requireUsable();
    if (stagesClassPath) {
      options.setFilesToStage(StagedJars.portable(filesToStage()));
    }
  }

  /** Sets the default time limit, unless the user's service options or experiments set one. */
  private void limitTime() {
    List<String> service =
        new ArrayList<>(Objects.requireNonNullElse(options.getDataflowServiceOptions(), List.of()));
    if (!isGiven(service, TIME_LIMIT)
        && !isGiven(Objects.requireNonNullElse(options.getExperiments(), List.of()), TIME_LIMIT)) {
      service.add(TIME_LIMIT + "=" + DEFAULT_TIME_LIMIT.toSeconds());
      options.setDataflowServiceOptions(service);
    }
  }

  /** Returns the files to stage, which Beam sets when {@link #requireUsable} creates the runner. */
  private List<String> filesToStage() {
    return requireNonNull(options.getFilesToStage());
  }

  /** Returns whether {@code given} contains an option with the same name as {@code option}. */
  public static boolean isGiven(List<String> given, String option) {
    return given.stream().map(Dataflow::nameOf).anyMatch(nameOf(option)::equals);
  }

  private static String nameOf(String option) {
    return option.replaceFirst("(?s)=.*", "");
  }

  private static List<String> defaults(Access access) {
    List<String> defaults =
        new ArrayList<>(List.of("--appName=sightline", "--jdkAddRootModules=jdk.incubator.vector"));
    access.endpoint().ifPresent(url -> defaults.add("--gcsEndpoint=" + url + "/storage/v1/"));
    if (access.anonymous()) {
      defaults.add("--credentialFactoryClass=" + NoopCredentialFactory.class.getName());
    }
    return defaults;
  }

  private void requireUsable() {
    require(
        options.getTempLocation().startsWith("gs://"),
        "--tempLocation is not in a bucket, so Dataflow cannot use it. Give a gs:// folder.");
    // List the folder first: our error for a missing bucket or permission is clearer than Beam's.
    Location.of(options.getTempLocation()).child("sightline").children();
    try {
      FileSystems.setDefaultPipelineOptions(options);
      DataflowRunner.fromOptions(options);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("Dataflow cannot use the options given: " + e.getMessage(), e);
    }
  }

  /** Returns whether submitting only writes a job file, for the template service to start. */
  boolean writesTemplate() {
    return options.getTemplateLocation() != null;
  }

  /** Returns the first line of the message of a failure's root cause. */
  static String reasonOf(Exception failure) {
    Throwable root = Throwables.getRootCause(failure);
    String message = Objects.requireNonNullElse(root.getMessage(), root.toString());
    return message.lines().findFirst().orElse("");
  }

  public static void requireInBuckets(Plan plan) {
    plan.getInputsList().forEach(input -> requireInBucket(input.getPath()));
    requireInBucket(plan.getJob().getOutput().getFolder());
  }

  private static void requireInBucket(String path) {
    require(
        !Location.of(path).isOnDisk(),
        path + " is on this machine, which Dataflow's workers cannot access. Give a gs:// path.");
  }

  /**
   * Builds a pipeline with {@code steps} and submits it, without waiting for it to finish.
   *
   * @param tasks the maximum number of tasks that can run at once, to choose the worker count
   */
  public DataflowPipelineJob submit(int tasks, Consumer<Pipeline> steps) {
    // Set the initial number of workers. Autoscaling would start with only a few, and our tasks are
    // too long for it to measure their progress.
    if (options.getNumWorkers() == 0) {
      options.setNumWorkers(workers.neededFor(tasks));
    }
    Pipeline pipeline = Pipeline.create(options);
    steps.accept(pipeline);
    try (StagedJars jars = new StagedJars(StagedJars.IMAGE_GDAL_JAR)) {
      options.setFilesToStage(jars.inFrontOf(filesToStage()));
      return (DataflowPipelineJob) pipeline.run();
    } catch (DataflowJobAlreadyExistsException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof GoogleJsonResponseException answer
          && answer.getStatusCode() < HTTP_INTERNAL_ERROR
          && answer.getDetails() != null) {
        throw new BadInputException(
            "Dataflow refused the job (%s). Check --project and --region, that the Dataflow API is enabled, and that this account has roles/dataflow.developer."
                .formatted(answer.getDetails().getMessage()),
            e);
      }
      if (String.valueOf(e.getMessage()).startsWith("Failed to create a workflow job")) {
        throw new LostJobException(
            "Dataflow did not confirm that it has started the job (%s). Look for %s with 'gcloud dataflow jobs list'. If the job is running, it will still write its result."
                .formatted(reasonOf(e), options.getJobName()),
            e);
      }
      throw e;
    }
  }
}
