package org.sightline.internal.app.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.sightline.internal.spi.analysis.Checks.require;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.sightline.BadInputException;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.engine.beam.RemoveWorkFolder;
import org.sightline.internal.engine.beam.SightlinePipeline;
import org.sightline.internal.engine.dataflow.Dataflow;
import org.sightline.internal.engine.run.HeldBackException;
import org.sightline.internal.engine.run.LostJobException;
import org.sightline.internal.engine.run.Planner;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/**
 * The main class of the Dataflow Flex Template. It takes {@code --job=gs://...} and Beam's options,
 * plans the job and submits it. Dataflow starts the job only after this process has exited.
 */
public final class FlexTemplate {
  private static final String JOB = "--job=";

  private FlexTemplate() {}

  public static void main(String[] arguments) {
    System.exit(run(new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), arguments));
  }

  /**
   * Plans and submits the job. Returns the exit status: 0 if the job was submitted, 1 if Dataflow
   * did not confirm the submission, and 2 for bad input.
   */
  public static int run(PrintWriter log, String... arguments) {
    try {
      launch(log, List.of(arguments));
      return 0;
    } catch (LostJobException | BadInputException e) {
      log.println("sightline: " + e.getMessage());
      return e instanceof BadInputException ? 2 : 1;
    }
  }

  private static void launch(PrintWriter log, List<String> arguments) {
    String file = arguments.stream().filter(one -> one.startsWith(JOB)).findFirst().orElse("");
    require(!file.isEmpty(), "No job file was given. Give the parameter job=gs://FILE.");
    Job job = Main.job("run", "--runner=dataflow", "--", file.substring(JOB.length()));
    // The options from the template service must override the job file's, or the service will not
    // find the submitted job.
    List<String> options = new ArrayList<>(arguments);
    options.remove(file);
    job.getExecution().getBeamOptionsList().stream()
        .filter(option -> !Dataflow.isGiven(arguments, option))
        .forEach(options::add);
    ExecutionOptions execution =
        job.getExecution().toBuilder().clearBeamOptions().addAllBeamOptions(options).build();
    Dataflow dataflow = new Dataflow(execution);
    // The options from Dataflow's template service are not copied into the job, so the manifest
    // does not record them. But their number of workers must decide how the work is divided, so set
    // the job's thread count from them.
    Job.Builder sized = job.toBuilder();
    sized.getExecutionBuilder().setThreads(Resources.of(execution).parallelism());
    Planner planner = new Planner(sized.build(), note -> log.println("Warning: " + note));
    Optional<Plan> plan = planner.plan();
    if (plan.isEmpty()) {
      log.println("The inputs are unchanged, so the latest result is still current.");
      // Submit an empty job, because Dataflow treats a launch without a job as failed, which would
      // trigger the monitoring alert.
      dataflow.submit(
          1, pipeline -> pipeline.apply("Inputs unchanged", Create.of("nothing to do")));
      return;
    }
    try {
      Dataflow.requireInBuckets(plan.get());
      dataflow.submit(plan.get().getMostTasksAtOnce(), pipeline -> addTo(pipeline, plan.get()));
    } catch (LostJobException stillRunning) {
      throw stillRunning;
    } catch (RuntimeException e) {
      planner.discard();
      throw e;
    }
    log.println("The result will be in " + plan.get().getResultFolder());
  }

  /**
   * Adds all steps of a run, and one more that removes its work folder. A run that is held back
   * then fails, since an exit status would reach nobody, and a failed job raises an alert.
   */
  static void addTo(Pipeline pipeline, Plan plan) {
    PCollection<Manifest> published =
        SightlinePipeline.addTo(pipeline, plan).apply(new RemoveWorkFolder(plan.getWorkFolder()));
    if (plan.getJob().getOutput().getSeries().hasMaxLoss()) {
      published.apply("Check the loss", ParDo.of(new CheckLossFn()));
    }
  }

  private static final class CheckLossFn extends DoFn<Manifest, Void> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void check(@Element Manifest manifest) {
      HeldBackException.throwIfHeldBack(manifest);
    }
  }
}
