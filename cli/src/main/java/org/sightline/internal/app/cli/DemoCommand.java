package org.sightline.internal.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.app.demo.Demo;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    customSynopsis = "sightline demo [--out DIR] [OPTIONS]",
    description = "Generate a synthetic landscape, and run every analysis on it.",
    footer = {
      "%nUnless --runner is given, the viewshed runs on Flink, as a large job would, and the other analyses run on local threads. Running the demo again replaces its earlier results.",
      "%nExample:",
      "  sightline demo --out demo --seed 7"
    })
final class DemoCommand implements Runnable {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The local folder for the inputs and results. Default: demo.")
  Path folder = Path.of("demo");

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed of the landscape. Default: 3.")
  long seed = 3;

  // The launcher script runs a small demo to record which classes to put in its class archive.
  @Option(names = "--small", hidden = true)
  boolean small;

  @Mixin final ExecutionFlags execution = new ExecutionFlags();
  @Spec CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

  @Override
  public void run() {
    Console console = new Console(spec.commandLine(), execution);
    List<String> reports = new ArrayList<>();
    for (Job described : new Demo(folder, seed, small ? 120 : 720).prepare()) {
      Job.Builder job = described.toBuilder();
      if (job.getAnalysis() == Job.Kind.VIEWSHED && execution.runner.isEmpty()) {
        console.println("This viewshed runs as a Beam pipeline on Flink, as a large job would.");
        job.getExecutionBuilder().setRunner(Runner.FLINK);
      }
      execution.addTo(job, spec.commandLine());
      reports.add(
          "  "
              + console
                  .run(JobDefaults.complete(job.build()), false)
                  .folder()
                  .child("report.html"));
      console.println("");
    }
    console.println("Open a report in a browser:");
    reports.forEach(console::println);
  }
}
