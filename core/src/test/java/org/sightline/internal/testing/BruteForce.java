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
    double east = (column - eye.column()) * grid.cellWidth(0);
    double south = (row - eye.row()) * grid.cellHeight(0);
    return field.at(column, row) - curvature * (east * east + south * south) - elevation;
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
    double highest = Double.NEGATIVE_INFINITY;
    for (boolean vertical : new boolean[] {true, false}) {
      int lines = Math.abs(vertical ? columns : rows);
      int sign = Integer.signum(vertical ? columns : rows);
      int last = Math.max(grid.bounds().width(), grid.bounds().height()) + lines;
      for (int k = 1; lines > 0 && k < to * lines && k <= last && highest <= limit; k++) {
        long along = (long) k * (vertical ? rows : columns);
        int before = (int) Math.floorDiv(along, lines);
        double share = (double) Math.floorMod(along, lines) / lines;
        double height = onLine(vertical, k * sign, before);
        if (share > 0) {
          height += share * (onLine(vertical, k * sign, before + 1) - height);
        }
        if (k > from * lines && height * lines / k > highest) {
          highest = height * lines / k;
        }
      }
    }
    return highest;
  }

  private double onLine(boolean vertical, int line, int along) {
    return rise(
        blockers, eye.column() + (vertical ? line : along), eye.row() + (vertical ? along : line));
  }
}
