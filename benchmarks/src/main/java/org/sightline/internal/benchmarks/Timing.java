package org.sightline.internal.benchmarks;

import org.sightline.internal.base.text.Numbers;

/**
 * The elapsed time and memory use of a process.
 *
 * @param megabytes the peak resident memory
 */
record Timing(double seconds, long megabytes) {
  Timing plus(Timing next) {
    return new Timing(seconds + next.seconds, Math.max(megabytes, next.megabytes));
  }

  /** Formats this timing with its speed-up over {@code peer}. */
  String against(Timing peer) {
    return this + ", " + timesAsFastAs(peer);
  }

  String timesAsFastAs(Timing peer) {
    return Numbers.plain(Numbers.significant(peer.seconds / seconds, 2)) + "x";
  }

  /** Formats this timing with the percentage by which it is slower than {@code other}. */
  String over(Timing other) {
    return this + ", " + Math.round(100 * (seconds / other.seconds - 1)) + "% more";
  }

  @Override
  public String toString() {
    return Numbers.rounded(seconds, 2) + " s, " + megabytes + " MB";
  }
}
