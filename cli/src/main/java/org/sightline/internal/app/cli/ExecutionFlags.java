package org.sightline.internal.app.cli;

import java.util.List;
import java.util.Optional;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How the work is done and shown. What is not given leaves the job as it is. */
final class ExecutionFlags {
  @Option(
      names = "--runner",
      paramLabel = "auto|local|flink|dataflow",
      order = 60,
      description =
          "Default: auto, which is local for a short job and flink otherwise. Beam's own --name=value options pass through.")
  Optional<Runner> runner = Optional.empty();

  @Option(
      names = "--flink-master",
      paramLabel = "HOST:PORT",
      order = 61,
      description = "A Flink cluster to run on. Default: embedded.")
  Optional<String> flinkMaster = Optional.empty();

  @Option(
      names = "--tile-size",
      paramLabel = "CELLS",
      order = 62,
      description = "A multiple of 64. It never changes a result.")
  Optional<Integer> tileSize = Optional.empty();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 63,
      description = "How many tasks run at once. It never changes a result.")
  Optional<Integer> threads = Optional.empty();

  @Option(names = "--quiet", order = 64, description = "Print only warnings and errors.")
  boolean quiet;

  @Option(
      names = "--verbose",
      order = 65,
      description = "Print the engine's log, and stack traces.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 66,
      description = "Show this help.")
  boolean help;

  void addTo(Job.Builder job, CommandLine command) {
    ExecutionOptions.Builder execution = job.getExecutionBuilder();
    for (String option : command.getUnmatchedArguments()) {
      // Beam's names are in camel case, and it reads a name alone as a switch.
      if (!option.matches("(?s)--\\w+=.*|--[a-z]+[A-Z]\\w*")) {
        throw new CommandLine.UnmatchedArgumentException(command, List.of(option));
      }
      execution.addBeamOptions(option);
    }
    runner.ifPresent(
        chosen ->
            execution
                .setRunner(chosen)
                .setFlinkMaster(
                    chosen == Runner.FLINK || chosen == Runner.AUTO
                        ? execution.getFlinkMaster()
                        : ""));
    flinkMaster.ifPresent(execution::setFlinkMaster);
    tileSize.ifPresent(execution::setTileSize);
    threads.ifPresent(execution::setThreads);
  }
}
