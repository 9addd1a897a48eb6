package org.sightline.internal.analysis.total;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;

/**
 * The groups of {@link #WIDTH} adjacent cells in a row that get the same rays with {@code --sectors
 * auto}. A group's cells together judge better where rays are needed than one cell does, and a
 * vector casts their rays in nearly the time of one.
 *
 * <p>Groups lie at fixed columns of the grid, and every cell that has an elevation takes part. So
 * the rays of a cell do not depend on tiles, masks, or the width of a vector.
 *
 * @param cells the window that the groups fill, which may extend beyond the grid
 */
record CellGroups(Window cells) {
  static final int WIDTH = 8;

  /**
   * The number of array elements for each group's results along one ray: the visible area of each
   * of its cells, and then the visible volume of each.
   */
  static final int SLOTS = 2 * WIDTH;

  /** Returns the groups that have a cell in {@code window}. */
  static CellGroups covering(Window window, Grid grid) {
    int anchor = grid.anchor().column();
    int first = window.column() - Math.floorMod(window.column() + anchor, WIDTH);
    int end = window.endColumn() + Math.floorMod(-window.endColumn() - anchor, WIDTH);
    return new CellGroups(Window.between(first, window.row(), end, window.endRow()));
  }

  int count() {
    return cells.cells() / WIDTH;
  }

  /** Returns the number of a cell's group. Numbers run down the columns, as patches do. */
  int groupOf(int column, int row) {
    return (column - cells.column()) / WIDTH * cells.height() + row - cells.row();
  }

  /** Returns the array index of a cell's area. Its volume is {@link #WIDTH} elements further. */
  int slotOf(int column, int row) {
    return groupOf(column, row) * SLOTS + (column - cells.column()) % WIDTH;
  }
}
