package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/**
 * Judges the cells of one of the quadtree's smallest blocks, and adds their grid lines to the
 * horizon. Each cell has two: its column line comes from the cell in the row before, and its row
 * line goes to the cell in the column before.
 */
abstract class LeafSweep {
  /** The cells on a side of a leaf, counting the row or column beside it on the eye's side. */
  static final int SIDE = BlockMaxima.LEAF + 1;

  final Horizon horizon;

  LeafSweep(Horizon horizon) {
    this.horizon = horizon;
  }

  /**
   * Sweeps a leaf.
   *
   * @param leaf its cells in the frame's x and y
   * @param floor a slope that is well under the horizon in all of the leaf's directions
   */
  abstract void sweep(Frame frame, View view, Window leaf, double floor);

  /**
   * Adds a cell's lines to the horizon, and returns the slope that the horizon had in the cell's
   * direction before that.
   *
   * @param inRowBefore the slope of the cell at y - 1, or NaN if it is void or out of reach
   * @param inColumnBefore the same for the cell at x - 1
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
    // Without a column line, the centre alone blocks the sightlines that pass right over it.
    double from = columnLine ? perspective.ratio(x, y - 1) : direction - Horizon.TICK;
    horizon.seek(from);
    double before = horizon.raise(from, columnLine ? inRowBefore : slope, direction, slope);
    if (offAxis && !Double.isNaN(inColumnBefore)) {
      double to = perspective.ratio(x - 1, y);
      // A row that only touches a geodesic may have no width as seen from the eye.
      if (to > direction) {
        horizon.raise(direction, slope, to, inColumnBefore);
      }
    }
    return before;
  }
}
