package org.sightline.internal.app.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.io.remote.DownloadProgress;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;
import org.sightline.proto.SightOptions.Method;
import picocli.CommandLine;

/** Runs a command's job. Prints warnings and progress to stderr, and the summary to stdout. */
final class Console implements Listener {
  // Whether standard error is a terminal. Java cannot detect this, so the launcher script does.
  private static final boolean TERMINAL = Boolean.getBoolean("sightline.terminal");

  private static final int MAX_FILES_NAMED = 7;

  private final PrintWriter out;
  private final PrintWriter err;
  private final ExecutionFlags flags;
  private long work;
  // The time at which the current phase began: planning, or else computing.
  private long phaseNanos = System.nanoTime();
  // The time of the last progress report that showed no finished work. The rate of progress is
  // measured from this time, so that it excludes the engine's startup.
  private long idleNanos;
  private double nextLineSeconds;
  private boolean lineOpen;

  Console(CommandLine command, ExecutionFlags flags) {
    out = command.getOut();
    err = command.getErr();
    this.flags = flags;
    EngineLogs.show(flags.verbose);
  }

  JobRun run(Job job) {
    long started = System.nanoTime();
    JobRun run;
    HeapGuard heap = new HeapGuard();
    Runnable stopWatching = DownloadProgress.watch(this::downloading);
    try {
      run = JobRun.of(job, Engines::of, this);
    } finally {
      stopWatching.run();
      heap.close();
      endProgress();
    }
    if (!run.computed()) {
      println("The inputs are unchanged, so the latest result is still current: " + run.folder());
      return run;
    }
    SummaryText.of(run.manifest().getSummaryList(), flags.verbose).forEach(this::println);
    if (!run.manifest().getAnswer().isEmpty()) {
      println(run.manifest().getAnswer());
    }
    String time = ProgressLine.duration(secondsSince(started));
    println("Wrote " + String.join(", ", mainFiles(run.manifest())) + " in " + time + ".");
    println("See " + run.folder().child("report.html"));
    return run.requireExports();
  }

  /** Names the layers and exports, or the tables and vector files if the result has no layers. */
  private static List<String> mainFiles(Manifest manifest) {
    if (manifest.getLayersCount() > 0) {
      return Stream.concat(
              manifest.getLayersList().stream().map(layer -> layer.getName() + ".tif"),
              Exports.of(manifest.getJob()).stream()
                  .map(Exports::fileName)
                  .filter(manifest.getFilesList()::contains))
          .toList();
    }
    List<String> files =
        manifest.getFilesList().stream().filter(name -> !name.equals(ResultFolder.REPORT)).toList();
    int named = MAX_FILES_NAMED - 1;
    String others = "and " + Numbers.counted(files.size() - named, "other file");
    return files.size() <= MAX_FILES_NAMED
        ? files
        : Stream.concat(files.stream().limit(named), Stream.of(others)).toList();
  }

  void println(String line) {
    if (!flags.quiet) {
      out.println(line);
    }
  }

  @Override
  public synchronized void note(String note) {
    closeLine();
    err.println("Warning: " + note);
  }

  @Override
  public synchronized void planned(Plan plan) {
    closeLine();
    work = plan.getWork();
    phaseNanos = System.nanoTime();
    idleNanos = phaseNanos;
    nextLineSeconds = 0;
    if (!flags.quiet) {
      Window output = Window.of(plan.getOutput());
      String analysis = Analyses.of(plan.getJob()).name();
      String size = Numbers.readable(output.width()) + " x " + Numbers.readable(output.height());
      String runner = plan.getJob().getExecution().getRunner().name().toLowerCase(Locale.ROOT);
      String details = flags.verbose ? divisionOf(plan) + kernelsOf(plan.getJob()) : "";
      err.println("Running " + analysis + " over " + size + " cells, on " + runner + details);
    }
  }

  private static String divisionOf(Plan plan) {
    String waves = Numbers.counted(plan.getWaves(), "wave");
    return ", in tiles of " + plan.getFirstTile().getWidth() + " and " + waves;
  }

  /** Says whether vector (SIMD) or scalar code runs. Only total and XDraw have both versions. */
  private static String kernelsOf(Job job) {
    return job.getAnalysis() == Job.Kind.TOTAL || job.getSight().getMethod() == Method.XDRAW
        ? ", with " + (VectorModule.isInUse() ? "vector" : "scalar") + " kernels"
        : "";
  }

  @Override
  public synchronized void progress(long done) {
    double seconds = secondsSince(phaseNanos);
    if (flags.quiet || work == 0) {
      return;
    }
    String line = ProgressLine.of(done, work, done == 0 ? seconds : secondsSince(idleNanos));
    idleNanos = done == 0 ? System.nanoTime() : idleNanos;
    if (done > 0 || (TERMINAL && !flags.verbose)) {
      show(line, seconds);
    }
  }

  private synchronized void downloading(String line, boolean starting) {
    if (flags.quiet) {
      return;
    }
    if (starting) {
      closeLine();
      err.println(line);
    } else {
      show(line, secondsSince(phaseNanos));
    }
  }

  private void show(String line, double seconds) {
    if (TERMINAL && !flags.verbose) {
      err.print("\r\033[K" + line);
      err.flush();
      lineOpen = true;
    } else if (seconds >= nextLineSeconds) {
      // When writing to a log, the interval between progress lines grows, up to one minute.
      err.println(line);
      nextLineSeconds = seconds + Math.min(60, 1 + seconds / 4);
    }
  }

  private synchronized void endProgress() {
    work = 0;
    closeLine();
  }

  private void closeLine() {
    if (lineOpen) {
      err.print("\r\033[K");
      err.flush();
      lineOpen = false;
    }
  }

  private static double secondsSince(long nanos) {
    return (double) (System.nanoTime() - nanos) / 1e9;
  }
}
