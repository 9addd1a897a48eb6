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
    boolean offAxis = x > 0 && y > 0;
    boolean columnLine = offAxis && !Double.isNaN(inRowBefore);
    // If there is no grid line from the previous row, the cell's centre still blocks the sightlines
    // that pass exactly over it.
    double from = columnLine ? perspective.ratio(x, y - 1) : direction - Horizon.TICK;
    double before = horizon.raise(from, columnLine ? inRowBefore : slope, direction, slope);
    if (offAxis && !Double.isNaN(inColumnBefore)) {
      horizon.raise(direction, slope, perspective.ratio(x - 1, y), inColumnBefore);
    }
    return before;
  }
}
