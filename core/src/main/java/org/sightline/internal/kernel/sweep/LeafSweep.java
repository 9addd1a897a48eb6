package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/**
 * Tests the visibility of the cells in one quadtree leaf, and adds their grid lines to the horizon.
 * A cell's two grid lines join its centre to the centres of its two neighbours nearer the eye: the
 * column line comes from the previous row, and the row line leads to the previous column.
 */
abstract class LeafSweep {
  /** The side of a leaf in cells, including the adjacent row or column on the eye's side. */
  static final int SIDE = BlockMaxima.LEAF + 1;

  final Horizon horizon;

  LeafSweep(Horizon horizon) {
    this.horizon = horizon;
  }

  /**
   * Marks the visible cells of a leaf in {@code view}, and raises the horizon.
   *
   * @param leaf the leaf's cells, in columns and rows counted from the eye
   * @param floor a slope that is safely below the horizon in all of the leaf's directions
   */
  abstract void sweep(Frame frame, View view, Window leaf, double floor);

  /**
   * Adds a cell's two grid lines to the horizon, and returns the horizon's previous slope in the
   * cell's direction.
   *
   * @param inRowBefore the slope from the eye to the cell one row nearer, or NaN if that cell is
   *     void or beyond the maximum radius
   * @param inColumnBefore the same for the cell one column nearer
   */
  final double addOwnLines(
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
    horizon.seek(from);
    double before = horizon.raise(from, columnLine ? inRowBefore : slope, direction, slope);
    if (offAxis && !Double.isNaN(inColumnBefore)) {
      double to = perspective.ratio(x - 1, y);
      // Where a row is tangent to a geodesic, its grid line may have no width as seen from the eye.
      if (to > direction) {
        horizon.raise(direction, slope, to, inColumnBefore);
      }
    }
    return before;
  }
}
