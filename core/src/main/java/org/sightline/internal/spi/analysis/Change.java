package org.sightline.internal.spi.analysis;

import java.util.Optional;
import org.sightline.proto.Figure;

/**
 * Defines how a series (repeated runs of one job) detects changed cells in the main layer, which is
 * the first.
 *
 * @param anyDifference true if any difference counts, false if only a change to or from 0 counts
 * @param areaFigure the name of the summary value that gives the area where the layer is above 0.
 *     It is used to find how much of an earlier run's area lies outside the later run's extent.
 *     Empty if the summary has no such value.
 */
public record Change(boolean anyDifference, Optional<String> areaFigure) {
  /** The name of the summary value that {@code --max-loss} limits. */
  public static final String LOST_SHARE = "lost_share";

  /** Returns the summary value for how much is lost of all that the previous run had. */
  public static Figure lostShare(long lost, long before) {
    return Figures.share(LOST_SHARE, "Lost share of the previous run", lost, before);
  }

  /** Compares observer counts: a cell changes only when it becomes visible or hidden. */
  public static Change whenSeenOrHidden(String areaFigure) {
    return new Change(false, Optional.of(areaFigure));
  }

  /** Compares a measurement: a cell changes whenever its value does. */
  public static Change whenValueDiffers(Optional<String> areaFigure) {
    return new Change(true, areaFigure);
  }

  /** Returns 1 if a cell's change is a gain, -1 if it is a loss, and otherwise 0. */
  public double between(double before, double now) {
    return anyDifference ? Math.signum(now - before) : Math.signum(now) - Math.signum(before);
  }
}
