package org.sightline.internal.base.grid;

/** The four sides of a cell or window, each with the column and row step to that neighbour. */
public enum Side {
  EAST(1, 0),
  WEST(-1, 0),
  SOUTH(0, 1),
  NORTH(0, -1);

  public final int columns;
  public final int rows;

  Side(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
  }
}
