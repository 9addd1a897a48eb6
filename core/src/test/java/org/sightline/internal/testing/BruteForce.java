package org.sightline.internal.testing;

import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;

/** The definition of visibility, one sightline at a time. It shares no code with the sweeps. */
public record BruteForce(
    Grid grid,
    Land.Relief blockers,
    Land.Relief ground,
    Cell eye,
    double elevation,
    double curvature) {
  public static final double EARTH = (1 - 1.0 / 7) / (2 * 6378137);

  public static BruteForce over(Land land, int column, int row, double height, double curvature) {
    return new BruteForce(
        land.grid(),
        land::at,
        land::at,
        new Cell(column, row),
        land.at(column, row) + height,
        curvature);
  }

  public double distance(int column, int row) {
    return Math.hypot(
        (column - eye.column()) * grid.cellWidth(0), (row - eye.row()) * grid.cellHeight(0));
  }

  public double rise(Land.Relief field, int column, int row) {
    return rise(
        field, column - eye.column(), row - eye.row(), grid.cellWidth(0), grid.cellHeight(0));
  }

  /** 1 if seen, 0 if not, and NaN for a void. */
  public double sees(int column, int row, double targetHeight) {
    if (Double.isNaN(ground.at(column, row))) {
      return Double.NaN;
    }
    double limit = rise(ground, column, row) + targetHeight + 1.0 / 1024;
    return horizon(column, row, 0, 1, limit) <= limit ? 1 : 0;
  }

  /** How far a target must be raised from the ground to be seen. */
  public double heightNeeded(int column, int row) {
    return Math.max(0, horizon(column, row, 0, 1, Double.MAX_VALUE) - rise(ground, column, row));
  }

  /**
   * The greatest rise over a cell of a line from the eye to a grid line that its bearing crosses
   * strictly between two multiples of its distance. It stops once above the limit.
   */
  public double horizon(int column, int row, double from, double to, double limit) {
    int columns = column - eye.column();
    int rows = row - eye.row();
    double width = grid.cellWidth(0);
    double depth = grid.cellHeight(0);
    int side = Math.max(grid.bounds().width(), grid.bounds().height());
    double highest = Double.NEGATIVE_INFINITY;
    for (boolean vertical : new boolean[] {true, false}) {
      int lines = Math.abs(vertical ? columns : rows);
      int sign = Integer.signum(vertical ? columns : rows);
      for (int k = 1; lines > 0 && k < to * lines && k <= side + lines && highest <= limit; k++) {
        int along = Math.multiplyExact(k, vertical ? rows : columns);
        int before = Math.floorDiv(along, lines);
        double share = (double) (along - before * lines) / lines;
        double height = onLine(vertical, k * sign, before, width, depth);
        if (share > 0) {
          height += share * (onLine(vertical, k * sign, before + 1, width, depth) - height);
        }
        if (k > from * lines && height * lines / k > highest) {
          highest = height * lines / k;
        }
      }
    }
    return highest;
  }

  private double onLine(boolean vertical, int line, int along, double width, double depth) {
    return rise(blockers, vertical ? line : along, vertical ? along : line, width, depth);
  }

  /** Takes the columns and rows from the eye, and the size of a cell. */
  private double rise(Land.Relief field, int columns, int rows, double width, double depth) {
    double east = columns * width;
    double south = rows * depth;
    return field.at(eye.column() + columns, eye.row() + rows)
        - curvature * (east * east + south * south)
        - elevation;
  }
}
