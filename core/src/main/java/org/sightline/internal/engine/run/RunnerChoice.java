package org.sightline.internal.engine.run;

import org.sightline.internal.spi.analysis.Resources;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/** Decides what {@code --runner auto} means. The choice depends on the plan, and on no clock. */
final class RunnerChoice {
  // Flink takes some seconds to start, which is a small part of a job as long as this.
  private static final double MIN_SECONDS_FOR_FLINK = 45;

  private RunnerChoice() {}

  /** Returns the runner for a job that takes one core {@code nanos} nanoseconds. */
  static Runner of(ExecutionOptions execution, double nanos) {
    int cores =
        Math.min(Resources.of(execution).parallelism(), Runtime.getRuntime().availableProcessors());
    return nanos / 1e9 / cores < MIN_SECONDS_FOR_FLINK ? Runner.LOCAL : Runner.FLINK;
  }
}
