package org.sightline.internal.engine.estimate;

/**
 * How long tasks are sampled: for a share of the time that the job is expected to take, within
 * bounds. All times are in seconds on the clock.
 *
 * @param shortJobSeconds sampling also ends as soon as the job is expected to take less than this
 */
public record SamplingTime(
    double share, double minSeconds, double maxSeconds, double shortJobSeconds) {
  /** For a user who waits for the estimate. The minimum lets the JVM compile the kernels. */
  public static final SamplingTime OF_DRY_RUN = new SamplingTime(0.1, 4, 20, 0);

  /**
   * Returns the time before a run, which it delays. A cold JVM errs on the slow side, so a job that
   * already looks short is short.
   */
  public static SamplingTime beforeRun(double shortJobSeconds) {
    return new SamplingTime(0.03, 2.5, 10, shortJobSeconds);
  }

  boolean isOver(double elapsedSeconds, double jobSeconds) {
    return jobSeconds < shortJobSeconds
        || elapsedSeconds > Math.max(minSeconds, Math.min(maxSeconds, share * jobSeconds));
  }
}
