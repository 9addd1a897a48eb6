package org.sightline.internal.engine.run;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/** What {@code --runner auto} comes to. It depends on the plan alone, and on no clock. */
final class RunnerChoice {
  // Flink's start takes some seconds, which from here on is a small part of the job.
  private static final double LEAST_SECONDS_FOR_FLINK = 45;

  private RunnerChoice() {}

  /** Puts the runner that suits the plan's work in place of an open choice. */
  static void settle(Plan.Builder plan, Analysis analysis) {
    ExecutionOptions execution = plan.getJob().getExecution();
    if (execution.getRunner() == Runner.AUTO) {
      int cores =
          Math.min(
              Resources.of(execution).parallelism(), Runtime.getRuntime().availableProcessors());
      double seconds = (double) plan.getWork() * analysis.nanosPerWork(plan) / 1e9 / cores;
      plan.getJobBuilder()
          .getExecutionBuilder()
          .setRunner(seconds < LEAST_SECONDS_FOR_FLINK ? Runner.LOCAL : Runner.FLINK);
    }
  }
}
