package org.sightline.internal.app.cli;

import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.job.JobPaths;
import org.sightline.internal.engine.run.BodyDefaults;
import org.sightline.proto.Job;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Spec;

/** A command that builds one job and runs it. */
abstract class JobCommand implements Runnable {
  @Mixin final OutputFlags output = new OutputFlags();
  @Mixin final ExecutionFlags execution = new ExecutionFlags();
  @Spec CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

  /** Builds the job from the command's options, except for the output and execution options. */
  abstract Job.Builder describe();

  Job job() {
    Job.Builder job = describe();
    output.addTo(job);
    execution.addTo(job, spec.commandLine());
    return JobDefaults.complete(job.build());
  }

  @Override
  public void run() {
    Job job = job();
    RepeatedOptions.warnings(spec.commandLine().getParseResult()).forEach(console()::note);
    if (output.overwrite && job.getOutput().hasSeries()) {
      console()
          .note(
              "--overwrite has no effect, since each run of a series is written to a new folder.");
    }
    if (output.printJob && output.dryRun) {
      console()
          .note(
              "--dry-run has no effect with --print-job, which prints the job and checks no input.");
    }
    if (output.printJob) {
      spec.commandLine()
          .getOut()
          .print(Formats.print(JobPaths.withSecrets(BodyDefaults.complete(job))));
    } else if (output.dryRun) {
      console().dryRun(job, output.json);
    } else {
      console().run(job, output.json);
    }
  }

  Console console() {
    return new Console(spec.commandLine(), execution);
  }
}
