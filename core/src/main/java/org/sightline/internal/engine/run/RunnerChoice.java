package org.sightline.internal.engine.run;

import org.sightline.internal.spi.analysis.Resources;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/** Resolves {@code --runner auto} from the plan's estimated work, without timing anything. */
final class RunnerChoice {
  // The shortest estimated run time for which Flink's few seconds of startup are negligible.
  private static final double MIN_SECONDS_FOR_FLINK = 45;

  private RunnerChoice() {}

  /** Returns the runner for a job that would take {@code nanos} nanoseconds on one core. */
  static Runner of(ExecutionOptions execution, double nanos) {
    int cores =
        Math.min(Resources.of(execution).parallelism(), Runtime.getRuntime().availableProcessors());
    return nanos / 1e9 / cores < MIN_SECONDS_FOR_FLINK ? Runner.LOCAL : Runner.FLINK;
  }
}
