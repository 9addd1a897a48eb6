package org.sightline.internal.base.grid;

import java.util.BitSet;

/**
 * The areas of a grid's cells as integers, so that sums do not depend on the order of addition. On
 * a projected grid the unit is one cell. On a geographic grid it is about a millionth of a cell at
 * the equator.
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

  /** Returns the size of the integer area unit, in square metres. */
  public double unit() {
    return unit;
  }

  /** Returns the area of one cell in {@code row}, as a multiple of {@link #unit}. */
  public long ofCellIn(int row) {
    return uniform ? 1 : Math.round(grid.cellWidth(row) * grid.cellHeight(row) / unit);
  }

  /** Returns the area in {@link #unit}s of the window's cells at row-major indexes [from, end). */
  public long ofRun(Window window, int from, int end) {
    if (uniform) {
      return (long) end - from;
    }
    long area = 0;
    for (int row = from / window.width(), at = from; at < end; row++) {
      int endInRow = Math.min(end, (row + 1) * window.width());
      area += (endInRow - at) * ofCellIn(window.row() + row);
      at = endInRow;
    }
    return area;
  }

  /** Returns the area of the window's cells set in {@code cells}, in {@link #unit}s. */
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
