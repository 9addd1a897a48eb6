package org.sightline.internal.benchmarks;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.text.Numbers;

/**
 * The elapsed time and memory use of a process.
 *
 * @param megabytes the peak resident memory
 * @param release how an earlier release did the same job, if one was compared
 */
record Timing(double seconds, long megabytes, Optional<ReleaseRun> release) {
  Timing(double seconds, long megabytes) {
    this(seconds, megabytes, Optional.empty());
  }

  /**
   * Returns the run that has the given rank by speed, where 0 is the fastest. The release's runs
   * are ranked separately, so that a median is compared with a median and a best with a best.
   */
  static Timing ranked(List<Timing> runs, int rank) {
    Timing own =
        runs.stream().sorted(Comparator.comparingDouble(Timing::seconds)).toList().get(rank);
    return runs.stream()
        .flatMap(run -> run.release.stream())
        .sorted(Comparator.comparingDouble(ReleaseRun::seconds))
        .skip(rank)
        .findFirst()
        .map(own::beside)
        .orElse(own);
  }

  Timing beside(ReleaseRun run) {
    return new Timing(seconds, megabytes, Optional.of(run));
  }

  Timing plus(Timing next) {
    return new Timing(seconds + next.seconds, Math.max(megabytes, next.megabytes));
  }

  /** Formats this timing with its speed-up over {@code peer}. */
  String against(Timing peer) {
    return format(", " + timesAsFastAs(peer));
  }

  String timesAsFastAs(Timing peer) {
    return Numbers.plain(Numbers.significant(peer.seconds / seconds, 2)) + "x";
  }

  /** Formats this timing with the percentage by which it is slower than {@code other}. */
  String over(Timing other) {
    return format(", " + Math.round(100 * (seconds / other.seconds - 1)) + "% more");
  }

  @Override
  public String toString() {
    return format("");
  }

  private String format(String comparison) {
    return Numbers.rounded(seconds, 2)
        + " s, "
        + megabytes
        + " MB"
        + comparison
        + release.map(run -> " [" + run.describeBeside(this) + "]").orElse("");
  }
}
