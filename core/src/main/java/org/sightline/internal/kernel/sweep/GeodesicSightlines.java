package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/**
 * Follows sightlines on a grid in degrees, along geodesics whose latitude only rises or only falls
 * between the eye and the target. To find whether a sightline entered a square of four cell centres
 * over a column line or a row line, it compares the sightline's direction with that of the corner
 * nearest the eye.
 */
final class GeodesicSightlines implements Sightlines {
  private final Perspective perspective;
  private final Perspective aroundEye;
  // The frame's cells, plus the adjacent row and column on the eye's side.
  private final Window cells;
  private final double[] directions;
  private final double[] slopes;

  GeodesicSightlines(Frame frame, Window cells, double[] rises) {
    this.cells = cells;
    perspective = frame.perspective;
    aroundEye = Perspective.of(frame.geometry, frame.quadrant, new Window(0, 0, 2, 2));
    directions = new double[cells.cells()];
    slopes = new double[cells.cells()];
    for (int y = cells.row(); y < cells.endRow(); y++) {
      for (int x = cells.column(); x < cells.endColumn(); x++) {
        directions[cells.index(x, y)] = perspective.ratio(x, y);
        slopes[cells.index(x, y)] = rises[cells.index(x, y)] / perspective.span(x, y);
      }
    }
  }

  @Override
  public double overNeighbours(int x, int y, double[] neighbourRises) {
    double direction = directions[cells.index(x, y)];
    double diagonal = aroundEye.ratio(1, 1);
    int axisX = direction < diagonal ? 1 : 0;
    double axis = aroundEye.ratio(axisX, 1 - axisX);
    double onAxis = neighbourRises[2 - 2 * axisX] / aroundEye.span(axisX, 1 - axisX);
    double share = (direction - axis) / (diagonal - axis);
    return (onAxis + (neighbourRises[1] / aroundEye.span(1, 1) - onAxis) * share)
        * perspective.span(x, y);
  }

  @Override
  public double overLastLine(int x, int y) {
    int at = cells.index(x, y);
    return slopeInto(at, innerStep(x, y, directions[at]), directions[at]) * perspective.span(x, y);
  }

  @Override
  public double shortfall(int x, int y, double target) {
    double direction = directions[cells.index(x, y)];
    double span = perspective.span(x, y);
    double worst = Double.NEGATIVE_INFINITY;
    for (int column = x, row = y; column + row > 1 && worst <= WangSteps.TOLERANCE; ) {
      int at = cells.index(column, row);
      int step = innerStep(column, row, direction);
      boolean onMeridian = column == 0;
      column -= step == 1 ? 1 : 0;
      row -= step == 1 ? 0 : 1;
      if (column <= cells.column()
          || row <= cells.row()
          || (column == 0 && !onMeridian)
          || row == 0) {
        break;
      }
      double over = onMeridian ? slopes[at - step] : slopeInto(at, step, direction);
      if (over * span - target > worst) {
        worst = over * span - target;
      }
    }
    return worst;
  }

  /**
   * Returns the index offset from one square of four cell centres, whose far corner is x columns
   * and y rows from the eye, to the square that the sightline crossed before it: 1 for the previous
   * column, or the array's width for the previous row.
   */
  private int innerStep(int x, int y, double direction) {
    if (x <= 1 || y <= 1) {
      // A sightline that runs beside the eye's row or column always comes from the square of cell
      // centres that is one step nearer the eye along that row or column.
      return y <= 1 && x > 0 ? 1 : cells.width();
    }
    return direction > directions[cells.index(x - 1, y - 1)] ? 1 : cells.width();
  }

  /**
   * Returns the slope from the eye to the terrain at the point where a sightline enters a square of
   * four cell centres.
   *
   * @param at the index of the square's far corner
   * @param step the index offset to the previous square, from {@link #innerStep}
   */
  private double slopeInto(int at, int step, double direction) {
    int inner = at - 1 - cells.width();
    double share = (direction - directions[inner]) / (directions[at - step] - directions[inner]);
    return slopes[inner] + (slopes[at - step] - slopes[inner]) * share;
  }
}
