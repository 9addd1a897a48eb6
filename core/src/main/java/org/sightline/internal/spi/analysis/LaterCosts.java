package org.sightline.internal.spi.analysis;

/**
 * What an analysis's own stages and files are expected to cost. Times are in seconds of one core.
 *
 * @param outputBytes the size of its tables and vector files
 * @param scratchBytes the size of the temporary files that its stages need on one worker
 */
public record LaterCosts(
    double stageSeconds, double publishSeconds, double outputBytes, double scratchBytes) {
  public static final LaterCosts NONE = new LaterCosts(0, 0, 0, 0);

  public LaterCosts plus(LaterCosts other) {
    return new LaterCosts(
        stageSeconds + other.stageSeconds,
        publishSeconds + other.publishSeconds,
        outputBytes + other.outputBytes,
        scratchBytes + other.scratchBytes);
  }
}
