package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/**
 * Follows sightlines that are straight on the grid, and locates their crossings of grid lines
 * exactly, with integer arithmetic.
 *
 * @param cells the frame's cells, plus the adjacent row and column on the eye's side
 * @param rises the apparent height above the eye of each of {@code cells}, in metres
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
record StraightSightlines(Window cells, double[] rises) implements Sightlines {
  @Override
  public double overNeighbours(int x, int y, double[] neighbourRises) {
    return Math.abs(x - y) * (x > y ? neighbourRises[0] : neighbourRises[2])
        + Math.min(x, y) * neighbourRises[1];
  }

  @Override
  public double overLastLine(int x, int y) {
    int at = cells.index(x, y);
    int major = Math.max(x, y);
    double beside = rises[at - (x >= y ? 1 : cells.width())];
    double diagonal = rises[at - 1 - cells.width()];
    return (beside * Math.abs(x - y) + diagonal * Math.min(x, y)) / (major - 1);
  }

  @Override
  public double shortfall(int x, int y, double target) {
    double columns = shortfall(x, y, true, target);
    return columns > WangSteps.TOLERANCE
        ? columns
        : Math.max(columns, shortfall(y, x, false, target));
  }

  private double shortfall(int along, int across, boolean columnLines, double target) {
    int firstLine = Math.max(1, 1 + (columnLines ? cells.column() : cells.row()));
    int firstAcross = 1 + (columnLines ? cells.row() : cells.column());
    int alongStep = columnLines ? 1 : cells.width();
    int acrossStep = columnLines ? cells.width() : 1;
    int origin = cells.index(0, 0);
    double worst = Double.NEGATIVE_INFINITY;
    for (int line = along - 1; line >= firstLine && worst <= WangSteps.TOLERANCE; line--) {
      // The sightline crosses this grid line between two cell centres, at (before / along) cells
      // from the centre that is farther from the eye.
      long crossing = (long) line * across;
      int outer = (int) ((crossing + along - 1) / along);
      if (outer < firstAcross) {
        break;
      }
      long before = (long) outer * along - crossing;
      int at = origin + line * alongStep + outer * acrossStep;
      double scaled = rises[at] * (double) (along - before);
      if (before > 0) {
        scaled += rises[at - acrossStep] * (double) before;
      }
      if (scaled / line - target > worst) {
        worst = scaled / line - target;
      }
    }
    return worst;
  }
}
