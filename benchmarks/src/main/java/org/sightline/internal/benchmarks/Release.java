package org.sightline.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.Location;

/**
 * An earlier release of Sightline, which repeats the current code's jobs. Its results go into a
 * folder beside the current code's.
 */
record Release(String launcher) {
  private static final String OUT = "--out";

  /** Returns the release whose launcher -Dreleased names, or empty if that is unset. */
  static Optional<Release> given() {
    return Optional.ofNullable(System.getProperty("released")).map(Release::new);
  }

  /** Returns the release's counterpart of one of the current code's output folders. */
  static String folderBeside(String folder) {
    return folder + "-released";
  }

  /**
   * Deletes the release's output folder if the job's own does not exist, so that both start a new
   * series together. It must be called before the job runs.
   */
  void prepareFor(List<String> job) {
    folderOf(job)
        .filter(folder -> !Location.of(folder).exists())
        .ifPresent(folder -> Location.of(folderBeside(folder)).delete());
  }

  /**
   * Repeats a job, and compares the results.
   *
   * @param status the exit status with which the current code ended the job
   * @param scratch a folder for the process's log
   */
  ReleaseRun repeat(List<String> job, int status, String scratch) {
    Optional<String> folder = folderOf(job);
    List<String> words = new ArrayList<>(job);
    words.set(job.indexOf(Bench.LAUNCHER), launcher);
    folder.ifPresent(own -> words.set(job.indexOf(OUT) + 1, folderBeside(own)));
    TimedProcess process = TimedProcess.run(words, scratch);
    if (process.status() != status) {
      return new ReleaseRun(Optional.empty(), outcomeOf(process));
    }
    return new ReleaseRun(
        Optional.of(process.timing()),
        status == TimedProcess.REFUSED
            ? "both refuse it"
            : folder
                .map(own -> LayerDifferences.describe(own, folderBeside(own)))
                .orElse("no result"));
  }

  private static Optional<String> folderOf(List<String> job) {
    return job.contains(OUT) ? Optional.of(job.get(job.indexOf(OUT) + 1)) : Optional.empty();
  }

  private static String outcomeOf(TimedProcess process) {
    String message =
        process.log().lines().filter(line -> line.startsWith("sightline: ")).findFirst().orElse("");
    return switch (process.status()) {
      case 0 -> "ran this job, which is now refused, in " + process.timing();
      case TimedProcess.REFUSED -> "refused; " + message;
      default -> "FAILED with exit status " + process.status() + "; " + message;
    };
  }
}
