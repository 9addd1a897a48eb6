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
 * collection has no order, so the natural order of {@link Observer} is used to number the observers
 * and to choose between observers that see a cell equally well in a survey. The files are identical
 * to those that the command line writes for a table of observers in that order.
 *
 * <p>All workers need GDAL's bindings and access to the job's paths. Invalid input fails the
 * pipeline with a {@link BadInputException} among the causes, and leaves any earlier result intact.
 */
public final class ComputeVisibility
    extends PTransform<PCollection<Observer>, PCollection<Manifest>> {
  private static final long serialVersionUID = 1;

  private final Job job;

  private ComputeVisibility(Job job) {
    this.job = job;
  }

  /**
   * Returns a transform that runs the job once each time it is applied. Applying it throws {@link
   * BadInputException} if the job's options are invalid, or the collection is unbounded or
   * windowed.
   *
   * @param job a viewshed or a survey, with no observers of its own and no {@code output.series}.
   *     Its {@code observers.crs}, {@code snap} and {@code skipInvalid} apply to the pipeline's
   *     observers. The pipeline's options decide where the job runs, so {@code execution} may set
   *     only {@code tileSize} and {@code threads}, the number of tasks that run at once.
   */
  public static ComputeVisibility of(Job job) {
    return new ComputeVisibility(job);
  }

  @Override
  public PCollection<Manifest> expand(PCollection<Observer> observers) {
    require(
        job.getAnalysis() == Kind.VIEWSHED || job.getAnalysis() == Kind.SURVEY,
        "ComputeVisibility supports only VIEWSHED or SURVEY. Set the job's analysis to one of them.");
    require(
        observers.isBounded() == PCollection.IsBounded.BOUNDED
            && observers.getWindowingStrategy().getWindowFn() instanceof GlobalWindows,
        "ComputeVisibility needs all observers at once to make its result. Give a bounded collection in the global window.");
    ExecutionOptions given = job.getExecution();
    require(
        (given.getRunner() == Runner.RUNNER_DEFAULT || given.getRunner() == Runner.AUTO)
            && given.getFlinkMaster().isEmpty()
            && given.getBeamOptionsCount() == 0,
        "The pipeline's options decide where the job runs. Remove runner, flinkMaster and beamOptions from the job's execution options.");
    PipelineOptions options = observers.getPipeline().getOptions();
    // Compare the runner's name, because Dataflow's classes may not be on the class path.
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
        out
            + " is a local path, so the result would be left on a Dataflow worker's disk. Give a gs:// folder.");
    return PlanObservers.andRun(observers, planner);
  }
}
