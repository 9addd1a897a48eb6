package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.engine.resume.SameWork;
import org.sightline.internal.engine.run.Status;
import org.sightline.internal.wire.Plan;

/** Formats the line that shows a run's progress. */
final class ProgressLine {
  private ProgressLine() {}

  static String of(Status status) {
    String time =
        status.secondsLeft().isPresent()
            ? "about " + duration(status.secondsLeft().getAsDouble()) + " left"
            : duration(status.secondsSoFar()) + " so far";
    return status.percent() + "% done: " + status.activity() + ", " + time;
  }

  /** Returns the line that says whether a run continues an interrupted one, if there is one. */
  static Optional<String> ofResuming(Plan plan) {
    if (plan.getResume().getEarlierFoldersCount() == 0) {
      return plan.getResume().getRefusedWork()
          ? Optional.of(
              "Starting from the beginning, since the interrupted run in --out had other inputs, options, tiles or code, or its list of tasks is damaged.")
          : Optional.empty();
    }
    Claim earlier = new Claim(Location.of(plan.getResume().getEarlierFolders(0)));
    return Optional.of(
        "Resuming the run of "
            + RunNames.dateOf(earlier.runName())
            + ", with "
            + (int) (100 * SameWork.finishedShare(plan))
            + "% of the tasks' work finished.");
  }

  static String duration(double seconds) {
    if (seconds < 90) {
      return Numbers.rounded(seconds, seconds < 10 ? 1 : 0) + " s";
    }
    return seconds < 5400
        ? Numbers.rounded(seconds / 60, 0) + " min"
        : Numbers.rounded(seconds / 3600, 1) + " h";
  }
}
