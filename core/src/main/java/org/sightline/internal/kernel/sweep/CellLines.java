package org.sightline.internal.kernel.sweep;

/**
 * Adds a cell's two grid lines to a horizon. They join its centre to the centres of its two
 * neighbours nearer the eye: the column line comes from the previous row, and the row line leads to
 * the previous column. Every exact sweep adds lines through this class, so all round alike.
 */
final class CellLines {
  private CellLines() {}

  /**
   * Adds the lines of the cell at {@code x} and {@code y}, and returns the horizon's previous slope
   * in the cell's direction.
   *
   * @param slope the {@linkplain Frame#slope slope} from the eye to the cell, which is not NaN
   * @param inRowBefore the slope to the cell one row nearer, or NaN if that cell is void or beyond
   *     the maximum radius
   * @param inColumnBefore the same for the cell one column nearer
   */
  static double add(
      Horizon horizon,
      Perspective perspective,
      int x,
      int y,
      double slope,
      double inRowBefore,
      double inColumnBefore) {
    if (x + y == 0) {
      return Horizon.OPEN;
    }
    double direction = perspective.direction(x, y);
    double before = addColumnLine(horizon, perspective, x, y, direction, slope, inRowBefore);
    addRowLine(horizon, perspective, x, y, direction, slope, inColumnBefore);
    return before;
  }

  /** The first half of {@link #add}, given the cell's {@link Perspective#direction}. */
  static double addColumnLine(
      Horizon horizon,
      Perspective perspective,
      int x,
      int y,
      double direction,
      double slope,
      double inRowBefore) {
    boolean joined = x > 0 && y > 0 && !Double.isNaN(inRowBefore);
    // If there is no grid line from the previous row, the cell's centre still blocks the sightlines
    // that pass exactly over it.
    double from = joined ? perspective.ratio(x, y - 1) : direction - Horizon.TICK;
    return horizon.raise(from, joined ? inRowBefore : slope, direction, slope);
  }

  /** The second half of {@link #add}, given the cell's {@link Perspective#direction}. */
  static void addRowLine(
      Horizon horizon,
      Perspective perspective,
      int x,
      int y,
      double direction,
      double slope,
      double inColumnBefore) {
    if (x > 0 && y > 0 && !Double.isNaN(inColumnBefore)) {
      horizon.raise(direction, slope, perspective.ratio(x - 1, y), inColumnBefore);
    }
  }
}
