package org.sightline.internal.engine.run;

import org.sightline.internal.engine.estimate.CostModel;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.ExecutionOptions.Runner;

/** Resolves {@code --runner auto} from the estimate of a job's time. */
final class RunnerChoice {
  /** The shortest run time for which Flink's few seconds of startup are negligible. */
  static final double MIN_SECONDS_FOR_FLINK = 45;

  private RunnerChoice() {}

  /** Returns the runner for a plan whose estimate is set. */
  static Runner of(PlanOrBuilder plan) {
    return secondsOf(plan) < MIN_SECONDS_FOR_FLINK ? Runner.LOCAL : Runner.FLINK;
  }

  /** Returns a plan's estimated processor time, divided among its cores. */
  static double secondsOf(PlanOrBuilder plan) {
    return CostModel.coreSeconds(plan.getEstimate()) / coresOf(plan);
  }

  /** Returns the number of cores that will work on a job. */
  static int coresOf(PlanOrBuilder plan) {
    int threads = Resources.of(plan).parallelism();
    return Resources.areRemote(plan.getJob().getExecution())
        ? threads
        : Math.min(threads, Runtime.getRuntime().availableProcessors());
  }
}
