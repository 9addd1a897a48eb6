package org.sightline.internal.benchmarks;

import org.sightline.internal.base.text.Numbers;

/**
 * What a whole process cost.
 *
 * @param megabytes its peak resident memory
 */
record Timing(double seconds, long megabytes) {
  Timing plus(Timing next) {
    return new Timing(seconds + next.seconds, Math.max(megabytes, next.megabytes));
  }

  /** This time, and how many times as fast as a peer it is. */
  String against(Timing peer) {
    return this + ", " + timesAsFastAs(peer);
  }

  String timesAsFastAs(Timing peer) {
    return Numbers.plain(Numbers.significant(peer.seconds / seconds, 2)) + "x";
  }

  /** This time, and by what share it exceeds another. */
  String over(Timing other) {
    return this + ", " + Math.round(100 * (seconds / other.seconds - 1)) + "% more";
  }

  @Override
  public String toString() {
    return Numbers.rounded(seconds, 2) + " s, " + megabytes + " MB";
  }
}
