package org.sightline.internal.engine.dataflow;

import org.apache.beam.sdk.PipelineResult;
import org.sightline.BadInputException;
import org.sightline.internal.engine.beam.SightlinePipeline;
import org.sightline.internal.engine.run.Engine;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions;

/** Submits a plan to Dataflow and waits for it. */
final class DataflowEngine implements Engine {

  private final Dataflow dataflow;

  DataflowEngine(ExecutionOptions execution) {
    dataflow = new Dataflow(execution);
    if (dataflow.writesTemplate()) {
      throw new BadInputException(
          "--templateLocation is not supported, because the template would repeat this run's plan even after the inputs change. Leave it out, or use the Flex Template, which plans each run anew.");
    }
  }

  @Override
  public void run(Worker worker) {
    Dataflow.requireInBuckets(worker.plan());
    Plan plan = worker.plan();
    RunningJob job =
        new RunningJob(
            dataflow.submit(
                plan.getMostTasksAtOnce(), pipeline -> SightlinePipeline.addTo(pipeline, plan)));
    PipelineResult.State state = job.awaitEnd();
    if (state != PipelineResult.State.DONE) {
      String limit =
          state == PipelineResult.State.CANCELLED
              ? " If the job reached its time limit, raise the limit (in seconds) with --dataflowServiceOptions="
                  + Dataflow.TIME_LIMIT
                  + "=N."
              : "";
      throw new IllegalStateException(
          "The Dataflow job ended as " + state + "." + limit + " See " + job.consoleUrl());
    }
  }
}
