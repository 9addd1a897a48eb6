package org.sightline.internal.app.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.run.DryRun;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.Status;
import org.sightline.internal.engine.series.ChangesText;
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
  private static final String UP_TO_DATE =
      "The inputs are unchanged, so the latest result is still current";

  private final PrintWriter out;
  private final PrintWriter err;
  private final ExecutionFlags flags;
  // The time at which the current phase began: planning, or else computing.
  private long phaseNanos = System.nanoTime();
  private boolean downloaded;
  private String lastActivity = "";
  private double nextLineSeconds;
  private boolean lineOpen;

  Console(CommandLine command, ExecutionFlags flags) {
    out = command.getOut();
    err = command.getErr();
    this.flags = flags;
    EngineLogs.show(flags.verbose);
  }

  /** Runs a job, and prints its summary or, with {@code json}, its manifest. */
  JobRun run(Job job, boolean json) {
    long started = System.nanoTime();
    JobRun run = watching(() -> JobRun.of(job, Engines::of, this));
    if (json) {
      out.print(Formats.print(run.manifest()));
    } else if (run.computed()) {
      printSummary(run, secondsSince(started));
    } else {
      println(UP_TO_DATE + ": " + run.folder());
    }
    return run.requireAccepted().requireExports();
  }

  /**
   * Checks a job, and prints its estimates even with {@code --quiet}, since they were asked for.
   */
  void dryRun(Job job, boolean json) {
    Optional<DryRun> run = watching(() -> DryRun.of(job, Engines::of, this));
    if (json) {
      out.println(EstimateText.json(run));
    } else if (run.isEmpty()) {
      out.println(UP_TO_DATE + ", and a run would compute nothing.");
    } else {
      Plan plan = run.get().plan();
      EstimateText.lines(run.get()).forEach(out::println);
      if (plan.getSeries().hasChanges()) {
        out.println(ChangesText.of(plan.getSeries().getChanges()));
      }
      ProgressLine.ofResuming(plan).ifPresent(out::println);
      out.println("This was a dry run, and nothing was written.");
    }
  }

  private <T> T watching(Supplier<T> work) {
    HeapGuard heap = new HeapGuard();
    Runnable stopWatching = DownloadProgress.watch(this::downloading);
    try {
      return work.get();
    } finally {
      stopWatching.run();
      heap.close();
      closeLine();
    }
  }

  private void printSummary(JobRun run, double seconds) {
    Manifest manifest = run.manifest();
    SummaryText.of(manifest.getSummaryList(), flags.verbose).forEach(this::println);
    if (!manifest.getAnswer().isEmpty()) {
      println(manifest.getAnswer());
    }
    if (manifest.hasChanges()) {
      println(ChangesText.of(manifest.getChanges()));
    }
    println(
        "Wrote "
            + String.join(", ", mainFiles(manifest))
            + " in "
            + ProgressLine.duration(seconds)
            + ".");
    println("See " + run.folder().child("report.html"));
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
        manifest.getFilesList().stream()
            .filter(name -> !name.equals(ResultFolder.REPORT))
            // The item comes first, so that it is named even if the list is cut.
            .sorted(Comparator.comparing(name -> !name.equals(Exports.STAC.fileName())))
            .toList();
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
    phaseNanos = System.nanoTime();
    nextLineSeconds = 0;
    if (!flags.quiet) {
      Window output = Window.of(plan.getOutput());
      String analysis = Analyses.of(plan.getJob()).name();
      String size = Numbers.readable(output.width()) + " x " + Numbers.readable(output.height());
      String runner = EstimateText.runnerOf(plan);
      String details = flags.verbose ? divisionOf(plan) + kernelsOf(plan.getJob()) : "";
      err.println("Running " + analysis + " over " + size + " cells, on " + runner + details);
      ProgressLine.ofResuming(plan).ifPresent(err::println);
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
  public synchronized void planning(double seconds) {
    // A log begins with the line that names the runner, and downloads have their own progress.
    if (!flags.quiet && TERMINAL && !flags.verbose && !downloaded) {
      show("Planning, " + ProgressLine.duration(seconds) + " so far", seconds);
    }
    downloaded = false;
  }

  @Override
  public synchronized void progress(Status status) {
    if (flags.quiet) {
      return;
    }
    if (!status.activity().equals(lastActivity)) {
      lastActivity = status.activity();
      nextLineSeconds = 0;
    }
    show(ProgressLine.of(status), secondsSince(phaseNanos));
  }

  private synchronized void downloading(String line, boolean starting) {
    if (flags.quiet) {
      return;
    }
    downloaded = true;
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

  private synchronized void closeLine() {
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
