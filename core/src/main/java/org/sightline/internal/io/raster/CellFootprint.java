package org.sightline.internal.io.raster;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * A cell of the analysis grid as a parallelogram in a source raster's fractional columns and rows.
 *
 * @param column the raster column of the cell's centre
 * @param row the raster row of the cell's centre
 * @param eastColumns with {@code eastRows}, the offset, in raster cells, to the centre of the next
 *     grid cell to the east
 * @param southColumns with {@code southRows}, the same offset for the next grid cell to the south
 */
record CellFootprint(
    double column,
    double row,
    double eastColumns,
    double eastRows,
    double southColumns,
    double southRows) {
  // The ratio of grid cell size to raster cell size above which the raster counts as finer. It
  // exceeds 1 because cells of the same nominal size may differ by a few percent between two
  // projections.
  private static final double MIN_FINER_RATIO = 1.05;
  // Half a cell, plus a margin for rounding, so that a raster cell whose centre is on the edge
  // between two grid cells belongs to both.
  private static final double HALF = 0.5 + 1e-6;
  // The maximum ratio between the distances to a cell's two opposite neighbours. Beyond it, the
  // farther neighbour is ignored: where longitudes wrap, a neighbour seems to be 360 degrees away.
  private static final double MAX_STEP_RATIO = 2;

  /**
   * Returns the footprint of one grid cell, from its position and those of its four neighbours.
   *
   * @param positions (column, row) pairs, as returned by {@link SourcePositions#of(Window)}
   * @param at the index of the cell's pair in {@code positions}
   * @param down the index offset from a cell's pair to the pair of the cell below it
   */
  static CellFootprint of(double[] positions, int at, int down) {
    return new CellFootprint(
        positions[at],
        positions[at + 1],
        step(positions, at, 2),
        step(positions, at + 1, 2),
        step(positions, at, down),
        step(positions, at + 1, down));
  }

  private static double step(double[] positions, int at, int apart) {
    double before = positions[at] - positions[at - apart];
    double after = positions[at + apart] - positions[at];
    if (Math.abs(after) > MAX_STEP_RATIO * Math.abs(before) + 1 || Double.isNaN(after)) {
      return before;
    }
    return Math.abs(before) <= MAX_STEP_RATIO * Math.abs(after) + 1 ? (before + after) / 2 : after;
  }

  /** Returns whether the source raster's cells are smaller than this grid cell. */
  boolean holdsFinerCells() {
    return Math.abs(determinant()) > MIN_FINER_RATIO * MIN_FINER_RATIO;
  }

  private double determinant() {
    return eastColumns * southRows - eastRows * southColumns;
  }

  /**
   * Returns the maximum of the raster cells whose centres lie in this footprint, and of the raster
   * cell under the footprint's centre. Returns NaN if all of them are void.
   */
  float highestOf(Field values) {
    double halfWidth = HALF * (Math.abs(eastColumns) + Math.abs(southColumns));
    double halfHeight = HALF * (Math.abs(eastRows) + Math.abs(southRows));
    Window all = values.window();
    int firstColumn = (int) Math.max(all.column(), Math.ceil(column - halfWidth - 0.5));
    int lastColumn = (int) Math.min(all.endColumn() - 1, Math.floor(column + halfWidth - 0.5));
    int firstRow = (int) Math.max(all.row(), Math.ceil(row - halfHeight - 0.5));
    int lastRow = (int) Math.min(all.endRow() - 1, Math.floor(row + halfHeight - 0.5));
    double limit = HALF * Math.abs(determinant());
    float highest = values.at(SourcePositions.cellOf(column), SourcePositions.cellOf(row));
    for (int y = firstRow; y <= lastRow; y++) {
      double down = y + 0.5 - row;
      for (int x = firstColumn, at = all.index(x, y); x <= lastColumn; x++, at++) {
        double across = x + 0.5 - column;
        float value = values.values()[at];
        if ((value > highest || Float.isNaN(highest))
            && Math.abs(across * southRows - down * southColumns) <= limit
            && Math.abs(down * eastColumns - across * eastRows) <= limit) {
          highest = value;
        }
      }
    }
    return highest;
  }
}
