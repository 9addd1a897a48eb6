package org.sightline.internal.app.cli;

import org.sightline.internal.base.text.Numbers;

/** Formats the line that shows a run's progress. */
final class ProgressLine {
  private ProgressLine() {}

  /**
   * Returns the progress line. {@code done} and {@code work} are the finished and total numbers of
   * cells, where a cell counts once for each sweep (visibility computation) that covers it.
   */
  static String of(long done, long work, double seconds) {
    if (done == 0) {
      return "Starting, " + duration(seconds) + " so far";
    }
    double rate = (double) done / seconds;
    String speed = Numbers.readable(Numbers.significant(rate / 1e6, 3)) + " million cells/s";
    if (done >= work) {
      return "100% at " + speed + ", writing the layers";
    }
    int percent = (int) (100.0 * (double) done / (double) work);
    String left = duration((double) (work - done) / rate);
    return percent + "% at " + speed + ", about " + left + " left";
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
