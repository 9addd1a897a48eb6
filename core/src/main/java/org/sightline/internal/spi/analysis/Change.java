package org.sightline.internal.spi.analysis;

import java.util.Optional;

/**
 * What a series compares between two runs.
 *
 * @param layer the name of a layer that is always written
 * @param anyMove whether a cell changes whenever its value does. Otherwise it changes only between
 *     0 and more than 0.
 * @param areaFigure the summary's figure for the area in which the layer is above 0. It tells what
 *     was lost beyond a run's own cells, and is empty if all runs cover the whole grid.
 */
public record Change(String layer, boolean anyMove, Optional<String> areaFigure) {
  /** Compares a count of observers: a cell changes only when it becomes seen, or hidden. */
  public static Change whenSeenOrHidden(String layer, String areaFigure) {
    return new Change(layer, false, Optional.of(areaFigure));
  }

  /** Compares a measurement: a cell changes whenever its value does. */
  public static Change whenValueMoves(String layer, Optional<String> areaFigure) {
    return new Change(layer, true, areaFigure);
  }

  /** 1 for a gain, -1 for a loss and 0 for neither. */
  public double between(double before, double now) {
    return anyMove ? Math.signum(now - before) : Math.signum(now) - Math.signum(before);
  }
}
