package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;

/** The {@link Perspective} of a projected grid, whose cells all have the same size. */
final class PlanePerspective extends Perspective {
  private final double cellWidth;
  private final double cellHeight;

  PlanePerspective(Grid grid, Window cells) {
    super(cells);
    cellWidth = grid.cellWidth(0);
    cellHeight = grid.cellHeight(0);
  }

  @Override
  double squaredDistance(int x, int y) {
    double across = x * cellWidth;
    double down = y * cellHeight;
    return across * across + down * down;
  }

  @Override
  double minSquaredDistance(int x, int firstY, int lastY) {
    return squaredDistance(x, firstY);
  }

  @Override
  double maxSquaredDistance(int x, int y) {
    return squaredDistance(x, y);
  }
}
