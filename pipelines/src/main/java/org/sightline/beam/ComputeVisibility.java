package org.sightline.beam;

import static org.sightline.internal.spi.analysis.Checks.require;

import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.values.PCollection;
import org.sightline.Observer;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.beam.PlanObservers;
import org.sightline.internal.engine.beam.TaskKeys;
import org.sightline.internal.engine.run.PipelinePlanner;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;

/**
 * Runs a viewshed or a survey from a pipeline's own observers, and writes the result as the command
 * line does.
 *
 * <pre>{@code
 * PCollection<Manifest> done = observers.apply(ComputeVisibility.of(job));
 * }</pre>
 *
 * <p>The output has one element, which appears when the result is complete and in place. A
 * collection has no order, so the observers are numbered, and a survey's ties are decided, in
 * {@link Observer}'s own order. The files then have the bytes that the command line gives for a
 * table in that order.
 *
 * <p>Workers need GDAL's bindings, and must all reach the job's paths. Input that turns out to be
 * bad fails the pipeline with a {@link BadInputException} among the causes, and replaces no result.
 */
public final class ComputeVisibility
    extends PTransform<PCollection<Observer>, PCollection<Manifest>> {
  private static final long serialVersionUID = 1;

  private final Job job;

  private ComputeVisibility(Job job) {
    this.job = job;
  }

  /**
   * A transform that runs this job once, each time that it is applied. Applying it throws {@link
   * BadInputException} if the job's options are wrong, or the collection is unbounded or windowed.
   *
   * @param job a viewshed or a survey, with no observers of its own and no series. Its {@code
   *     observers.crs}, {@code snap} and {@code skipInvalid} apply to the pipeline's observers. The
   *     pipeline's options decide where it runs, so {@code execution} may have only {@code
   *     tileSize}, and {@code threads} to say how many tasks run at once.
   */
  public static ComputeVisibility of(Job job) {
    return new ComputeVisibility(job);
  }

  @Override
  public PCollection<Manifest> expand(PCollection<Observer> observers) {
    require(
        job.getAnalysis() == Kind.VIEWSHED || job.getAnalysis() == Kind.SURVEY,
        "A pipeline's observers can be used for VIEWSHED or SURVEY. Set the job's analysis to one of them.");
    require(
        observers.isBounded() == PCollection.IsBounded.BOUNDED
            && observers.getWindowingStrategy().getWindowFn() instanceof GlobalWindows,
        "One result is made from all observers. Give a bounded collection in the global window.");
    ExecutionOptions given = job.getExecution();
    require(
        (given.getRunner() == Runner.RUNNER_DEFAULT || given.getRunner() == Runner.AUTO)
            && given.getFlinkMaster().isEmpty()
            && given.getBeamOptionsCount() == 0,
        "The pipeline's options decide where it runs. Take the runner, flinkMaster and beamOptions out of the job.");
    PipelineOptions options = observers.getPipeline().getOptions();
    // By name, since Dataflow's classes need not be on the class path.
    boolean onDataflow = options.getRunner().getSimpleName().contains("Dataflow");
    Job.Builder own = job.toBuilder();
    own.getExecutionBuilder().setRunner(onDataflow ? Runner.DATAFLOW : Runner.FLINK);
    int slots = TaskKeys.of(options).slots();
    int parallelism =
        given.hasThreads() || slots < 1 ? Resources.of(own.getExecution()).parallelism() : slots;
    PipelinePlanner planner = PipelinePlanner.of(own.build(), parallelism);
    String out = planner.job().getOutput().getFolder();
    require(
        !onDataflow || !Location.of(out).isOnDisk(),
        out + " would be on the disk of one of Dataflow's workers. Give a gs:// folder.");
    return PlanObservers.andRun(observers, planner);
  }
}
