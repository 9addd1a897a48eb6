package org.sightline.internal.io.raster;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;

/**
 * Sums a source raster over one cell of the analysis grid. Each source cell contributes in
 * proportion to the part of its area that the grid cell covers. Neighbouring grid cells share their
 * corners, so they divide each source cell's value among them without loss.
 */
final class CellOverlap {
  private static final int CORNERS = 4;

  // A smaller share of a source cell is only rounding error.
  private static final double MIN_SHARE = 1e-9;

  // The corners in order around the cell, in the source's fractional columns and rows.
  private final double[] columns = new double[CORNERS];
  private final double[] rows = new double[CORNERS];
  private final double columnsPerTurn;

  /** Takes the number of source columns in 360 degrees of longitude, or 0 if it is projected. */
  CellOverlap(double columnsPerTurn) {
    this.columnsPerTurn = columnsPerTurn;
  }

  /**
   * Returns the sum over one grid cell, or NaN if all source cells under it are void. For {@code
   * positions}, {@code at} and {@code down}, see {@link CellFootprint#of}.
   */
  float sumOf(Field values, double[] positions, int at, int down) {
    setCorner(0, positions, at - down - 2, down, positions[at]);
    setCorner(1, positions, at - down, down, positions[at]);
    setCorner(2, positions, at, down, positions[at]);
    setCorner(3, positions, at - 2, down, positions[at]);
    Window under =
        Window.covering(min(columns), min(rows), max(columns), max(rows))
            .intersection(values.window());
    double sum = 0;
    boolean hasValue = false;
    for (int row = under.row(); row < under.endRow(); row++) {
      for (int column = under.column(); column < under.endColumn(); column++) {
        float value = values.at(column, row);
        double share = Float.isNaN(value) ? 0 : shareOf(column, row);
        if (share > MIN_SHARE) {
          sum += value * share;
          hasValue = true;
        }
      }
    }
    return hasValue ? (float) sum : Float.NaN;
  }

  /**
   * Sets a corner to the mean of the four centres around it, of which the north-western one is at
   * the index {@code first}. Where longitudes wrap, the centres are taken near {@code ownColumn}.
   */
  private void setCorner(int corner, double[] positions, int first, int down, double ownColumn) {
    double column = 0;
    double row = 0;
    for (int i = 0; i < CORNERS; i++) {
      int centre = first + 2 * (i & 1) + down * (i >> 1);
      column +=
          positions[centre] + Longitudes.turnsToward(ownColumn, positions[centre], columnsPerTurn);
      row += positions[centre + 1];
    }
    columns[corner] = column / CORNERS;
    rows[corner] = row / CORNERS;
  }

  private static double min(double[] four) {
    return Math.min(Math.min(four[0], four[1]), Math.min(four[2], four[3]));
  }

  private static double max(double[] four) {
    return Math.max(Math.max(four[0], four[1]), Math.max(four[2], four[3]));
  }

  /**
   * Returns the share of a source cell that lies within the corners. Each side adds the area of the
   * source cell to its west if it runs south, and subtracts that area if it runs north.
   */
  private double shareOf(int column, int row) {
    double area = 0;
    for (int from = 0; from < CORNERS; from++) {
      int to = (from + 1) % CORNERS;
      double start = withinCell(rows[from] - row);
      double end = withinCell(rows[to] - row);
      if (start != end) {
        double slope = (columns[to] - columns[from]) / (rows[to] - rows[from]);
        double across = columns[from] - column;
        double offset = rows[from] - row;
        area +=
            (end - start)
                * meanWithinCell(
                    across + slope * (start - offset), across + slope * (end - offset));
      }
    }
    return Math.abs(area);
  }

  private static double withinCell(double position) {
    return Math.max(0, Math.min(1, position));
  }

  /** Returns the mean of {@link #withinCell} over the positions between two others. */
  private static double meanWithinCell(double one, double other) {
    double low = Math.min(one, other);
    double high = Math.max(one, other);
    double first = withinCell(low);
    double last = withinCell(high);
    return first == last
        ? first
        : ((last - first) * (first + last) / 2 + Math.max(0, high - 1)) / (high - low);
  }
}
