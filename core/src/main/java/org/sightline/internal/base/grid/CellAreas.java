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
    if (uniform || cells.isEmpty()) {
      return cells.cardinality();
    }
    long area = 0;
    long[] words = cells.toLongArray();
    int rows = (cells.length() + window.width() - 1) / window.width();
    for (int row = Math.max(0, cells.nextSetBit(0)) / window.width(); row < rows; row++) {
      int end = Math.min(cells.length(), (row + 1) * window.width());
      int count = count(words, row * window.width(), end);
      area += count == 0 ? 0 : count * ofCellIn(window.row() + row);
    }
    return area;
  }

  /** Returns the number of bits that are set from index {@code from} to {@code end}, exclusive. */
  private static int count(long[] words, int from, int end) {
    int first = from / Long.SIZE;
    int last = (end - 1) / Long.SIZE;
    int count = -Long.bitCount(words[first] & ~(-1L << from));
    for (int word = first; word <= last; word++) {
      count += Long.bitCount(words[word]);
    }
    return count - Long.bitCount(words[last] & ~(-1L >>> -end));
  }
}
