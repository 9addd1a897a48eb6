package org.sightline.internal.grid;

import java.util.BitSet;

/**
 * The areas of a grid's cells as whole numbers, which add up to the same in any order. The unit is
 * a cell on a projected grid, and about a millionth of a cell at the equator on a grid in degrees.
 */
public final class CellAreas {
  private static final double UNITS_AT_EQUATOR = 0x1p20;

  private final Grid grid;
  private final boolean uniform;
  private final double unit;

  CellAreas(Grid grid) {
    this.grid = grid;
    uniform = !grid.isInDegrees();
    unit = grid.largestCellArea() / (uniform ? 1 : UNITS_AT_EQUATOR);
  }

  /** In square metres. */
  public double unit() {
    return unit;
  }

  public long ofCellIn(int row) {
    return uniform ? 1 : Math.round(grid.cellWidth(row) * grid.cellHeight(row) / unit);
  }

  /** Of the cells of a window whose indexes run from one up to, but without, another. */
  public long ofRun(Window window, int from, int end) {
    if (uniform) {
      return (long) end - from;
    }
    long area = 0;
    for (int row = from / window.width(), at = from; at < end; row++) {
      int stop = Math.min(end, (row + 1) * window.width());
      area += (stop - at) * ofCellIn(window.row() + row);
      at = stop;
    }
    return area;
  }

  /** Of the cells of a window whose indexes are in a set. */
  public long of(Window window, BitSet cells) {
    if (uniform) {
      return cells.cardinality();
    }
    long area = 0;
    for (int from = cells.nextSetBit(0); from >= 0; ) {
      int end = cells.nextClearBit(from);
      area += ofRun(window, from, end);
      from = cells.nextSetBit(end);
    }
    return area;
  }
}
