package org.sightline.internal.io.raster;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * A cell of the analysis grid as a parallelogram in a raster's own fractional columns and rows.
 *
 * @param column of its centre
 * @param row of its centre
 * @param eastColumns with {@code eastRows}, the step to the centre of the next cell east
 * @param southColumns with {@code southRows}, the step to that of the next cell south
 */
record CellFootprint(
    double column,
    double row,
    double eastColumns,
    double eastRows,
    double southColumns,
    double southRows) {
  // Cells that are of one size may differ by a few percent between two projections.
  private static final double FINER = 1.05;
  // A centre on the edge between two cells belongs to both, whatever the rounding.
  private static final double HALF = 0.5 + 1e-6;
  // Where longitudes wrap, a neighbour seems to lie a whole turn away.
  private static final double MOST_UNEVEN = 2;

  /**
   * The footprint of one cell, from its own position and those of its four neighbours.
   *
   * @param positions as {@link SourcePositions#of(Window)} gives them
   * @param at the index of the cell's pair
   * @param down how much later the pair of the cell below comes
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
    if (Math.abs(after) > MOST_UNEVEN * Math.abs(before) + 1 || Double.isNaN(after)) {
      return before;
    }
    return Math.abs(before) <= MOST_UNEVEN * Math.abs(after) + 1 ? (before + after) / 2 : after;
  }

  /** Whether the raster's cells are smaller than this one. */
  boolean holdsFinerCells() {
    return Math.abs(determinant()) > FINER * FINER;
  }

  private double determinant() {
    return eastColumns * southRows - eastRows * southColumns;
  }

  /**
   * The highest value among the cells whose centres lie in this one, and the cell under its own
   * centre. It is NaN if they are all void.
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
