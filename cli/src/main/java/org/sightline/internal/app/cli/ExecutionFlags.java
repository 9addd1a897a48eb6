package org.sightline.internal.app.cli;

import java.util.List;
import java.util.Optional;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options for how a job runs and what it prints. Those not given keep the job's settings. */
final class ExecutionFlags {
  @Option(
      names = "--runner",
      paramLabel = "auto|local|flink|dataflow",
      order = 60,
      description =
          "Where the job runs. Default: auto, which is local for a short job and flink otherwise. Other options of the form --name=value are passed to Apache Beam.")
  Optional<Runner> runner = Optional.empty();

  @Option(
      names = "--flink-master",
      paramLabel = "HOST:PORT",
      order = 61,
      description =
          "The REST address of a Flink cluster to run on. Default: Flink runs inside this process.")
  Optional<String> flinkMaster = Optional.empty();

  @Option(
      names = "--tile-size",
      paramLabel = "CELLS",
      order = 62,
      description =
          "The width of the tiles that the work is divided into, a multiple of 64. It does not affect the result.")
  Optional<Integer> tileSize = Optional.empty();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 63,
      description = "The number of tasks that run at once. It does not affect the result.")
  Optional<Integer> threads = Optional.empty();

  @Option(
      names = "--no-resume",
      order = 63,
      description =
          "Start from the beginning, even if an interrupted run of this job has saved some of its work.")
  boolean noResume;

  @Option(names = "--quiet", order = 64, description = "Print only warnings and errors.")
  boolean quiet;

  @Option(
      names = "--verbose",
      order = 65,
      description = "Also print the runner's log, and stack traces.")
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
      // Accept only arguments that look like Beam options: --name=value, or a camel-case name
      // without a value, which Beam reads as a boolean flag.
      if (!option.matches("(?s)--\\w+=.*|--[a-z]+[A-Z]\\w*")) {
        throw new CommandLine.UnmatchedArgumentException(command, List.of(option));
      }
      execution.addBeamOptions(option);
    }
    runner.ifPresent(execution::setRunner);
    if (runner.isPresent() && runner.get() != Runner.FLINK && runner.get() != Runner.AUTO) {
      execution.clearFlinkMaster();
    }
    flinkMaster.ifPresent(execution::setFlinkMaster);
    tileSize.ifPresent(execution::setTileSize);
    threads.ifPresent(execution::setThreads);
    execution.setNoResume(execution.getNoResume() || noResume);
  }
}
