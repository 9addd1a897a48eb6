package org.sightline.internal.app.cli;

import java.util.Optional;
import org.sightline.proto.Job;
import picocli.CommandLine.Option;

/** The options for the heights of observers and targets. */
final class HeightFlags {
  @Option(
      names = "--observer-height",
      paramLabel = "METRES",
      order = 20,
      description = "The height of the observer's eye above the ground. Default: 1.75.")
  Optional<Double> observerHeight = Optional.empty();

  @Option(
      names = "--target-height",
      paramLabel = "METRES",
      order = 22,
      description =
          "The height of the target above the ground. Targets do not block the view. Default: 0.")
  double targetHeight;

  void addTo(Job.Builder job) {
    observerHeight.ifPresent(job.getSightBuilder()::setObserverHeight);
    job.getSightBuilder().setTargetHeight(targetHeight);
  }
}
