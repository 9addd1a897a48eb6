package org.sightline.internal.benchmarks;

import java.util.Optional;
import org.sightline.internal.base.text.Numbers;

/**
 * The outcome of a job that was repeated with an earlier release.
 *
 * @param timing empty if the release did not end as the current code did
 * @param note how the two results differ, or why the release has no timing
 */
record ReleaseRun(Optional<Timing> timing, String note) {
  /** Returns the elapsed time, or infinity if there is no timing. */
  double seconds() {
    return timing.map(Timing::seconds).orElse(Double.POSITIVE_INFINITY);
  }

  /** Formats this run with the current code's speed-up over it. */
  String describeBeside(Timing current) {
    String speedUp = Numbers.rounded(seconds() / current.seconds(), 2);
    return "release: " + timing.map(own -> own + "; now " + speedUp + "x; ").orElse("") + note;
  }
}
