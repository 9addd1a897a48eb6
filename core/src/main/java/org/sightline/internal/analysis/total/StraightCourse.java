package org.sightline.internal.analysis.total;

import org.sightline.internal.base.grid.Window;

/** A ray's path over a projected grid: a straight line, with the same shape from every cell. */
final class StraightCourse implements Course {
  private final Window all;
  private final double radius;
  private final int steps;
  private final double length;
  // The columns east and rows south that each step moves. One of the two is 1 or -1.
  private final double columnsPerStep;
  private final double rowsPerStep;
  private final double stepsPerColumn;
  private final double stepsPerRow;

  /**
   * Creates the path of a ray in the direction {@code azimuth}.
   *
   * @param azimuth in radians, clockwise from the top of the grid
   * @param field the window of loaded terrain, whose size limits the number of steps
   */
  StraightCourse(RayModel model, double azimuth, Window field) {
    all = model.grid().bounds();
    radius = model.radius();
    double east = StrictMath.sin(azimuth) / model.grid().cellWidth(0);
    double south = -StrictMath.cos(azimuth) / model.grid().cellHeight(0);
    length = 1 / Math.max(Math.abs(east), Math.abs(south));
    columnsPerStep = Course.snapped(east * length);
    rowsPerStep = Course.snapped(south * length);
    stepsPerColumn = 1 / Math.abs(columnsPerStep);
    stepsPerRow = 1 / Math.abs(rowsPerStep);
    int longest = Math.max(field.width(), field.height());
    steps = (int) Math.min(longest, Math.ceil(radius / length - 1e-9));
  }

  @Override
  public int stepsFrom(Window cells) {
    int row = rowsPerStep > 0 ? cells.row() : cells.endRow() - 1;
    return Math.min(steps, 1 + stepsOnGrid(cells.column(), cells.endColumn() - 1, row));
  }

  @Override
  public double column(int step) {
    return Course.snapped(step * columnsPerStep);
  }

  @Override
  public double row(int step) {
    return Course.snapped(step * rowsPerStep);
  }

  @Override
  public double distance(int step) {
    return step * length;
  }

  @Override
  public double length(int step) {
    return length;
  }

  @Override
  public double narrowing(int step) {
    return 1;
  }

  @Override
  public int stepsOnGrid(int firstColumn, int lastColumn, int row) {
    int columns = columnsPerStep > 0 ? all.width() - 1 - firstColumn : lastColumn;
    int rows = rowsPerStep > 0 ? all.height() - 1 - row : row;
    return Math.min(
        steps,
        Math.min((int) ((columns + SNAP) * stepsPerColumn), (int) ((rows + SNAP) * stepsPerRow)));
  }

  /** Returns the metres from a cell's centre to the radius or, if nearer, the grid's outer edge. */
  double lengthFrom(int column, int row) {
    double columns = columnsPerStep > 0 ? all.width() - column - 0.5 : column + 0.5;
    double rows = rowsPerStep > 0 ? all.height() - row - 0.5 : row + 0.5;
    double inSteps = Math.min(columns * stepsPerColumn, rows * stepsPerRow);
    return Math.min(radius, inSteps * length);
  }
}
