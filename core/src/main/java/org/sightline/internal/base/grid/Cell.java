package org.sightline.internal.base.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cell of a grid. Columns count east and rows south, from 0 at the north-west corner. */
public record Cell(int column, int row) {
  /** Returns every cell of a window, row by row. */
  public static List<Cell> allIn(Window window) {
    return window.map(Cell::new);
  }

  /** Returns the Manhattan distance to another cell: the columns plus the rows between them. */
  public int stepsTo(Cell other) {
    return Math.abs(column - other.column) + Math.abs(row - other.row);
  }

  // Written by hand because a record's generated equals and hashCode are slow on their first call,
  // which measurably delays small jobs.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cell cell && cell.column == column && cell.row == row;
  }

  @Override
  public int hashCode() {
    return row * 65599 + column;
  }
}
