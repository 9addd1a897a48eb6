package org.sightline.internal.analysis.site;

import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.covering.Weights;
import org.sightline.internal.wire.CellRuns;

/**
 * A sparse bit set of grid cells, which allocates memory only for the square blocks that it uses. A
 * block is divided into vertical strips 64 cells wide, and each row of a strip is one 64-bit word.
 * Words are ordered down one strip and then down the next, so that the words of one viewshed are
 * close together.
 */
final class BlockCells {
  /**
   * The side of a square block, in cells. It is chosen so that a 64-cell-wide strip of a block is
   * exactly one band, the unit in which {@link Weights} processes cells.
   */
  static final int SIDE = Weights.BAND;

  static final int STRIPS = SIDE / Long.SIZE;
  static final int WORDS = STRIPS * SIDE;

  private final int across;
  private final long[] @Nullable [] blocks;
  private Window box = Window.EMPTY;

  /** A callback for one 64-bit word of a block, in which each set bit is a cell. */
  @FunctionalInterface
  interface WordVisitor {
    void visit(int block, int word, long cells);
  }

  BlockCells(Grid grid) {
    Window all = grid.bounds().inSquaresOf(SIDE);
    across = all.width();
    blocks = new long[all.cells()][];
  }

  void add(CellRuns cells) {
    Window tile = Window.of(cells.getTile());
    int firstColumn = Integer.MAX_VALUE;
    int endColumn = 0;
    int firstRow = Integer.MAX_VALUE;
    int row = tile.row();
    int column = tile.column();
    for (int i = 0; i < cells.getRunsCount(); i += 2) {
      column += cells.getRuns(i);
      for (int left = cells.getRuns(i + 1), count; left > 0; left -= count) {
        if (column >= tile.endColumn()) {
          int rows = (column - tile.column()) / tile.width();
          row += rows;
          column -= rows * tile.width();
        }
        count = Math.min(Math.min(left, tile.endColumn() - column), Long.SIZE - column % Long.SIZE);
        blockAt(column, row)[column % SIDE / Long.SIZE * SIDE + row % SIDE] |=
            -1L >>> -count << column;
        firstRow = Math.min(firstRow, row);
        firstColumn = Math.min(firstColumn, column);
        column += count;
        endColumn = Math.max(endColumn, column);
      }
    }
    box = box.union(Window.between(firstColumn, firstRow, endColumn, row + 1));
  }

  private long[] blockAt(int column, int row) {
    int number = row / SIDE * across + column / SIDE;
    long[] block = blocks[number];
    if (block == null) {
      block = new long[WORDS];
      blocks[number] = block;
    }
    return block;
  }

  /** Returns a bit mask of which of 64 adjacent cells in one row of a block are in the set. */
  long get(int block, int word) {
    long[] words = blocks[block];
    return words == null ? 0 : words[word];
  }

  /**
   * Visits every non-zero word (a bit mask of 64 cells), ordered by block and then by word, and
   * empties the set. Returns the bounding box of the cells that were in the set.
   */
  Window drain(WordVisitor visitor) {
    Window drained = box;
    for (Window part : drained.split(SIDE)) {
      int block = part.row() / SIDE * across + part.column() / SIDE;
      long[] words = blocks[block];
      for (int strip = part.column() % SIDE / Long.SIZE;
          words != null && strip <= (part.endColumn() - 1) % SIDE / Long.SIZE;
          strip++) {
        int first = strip * SIDE + part.row() % SIDE;
        for (int word = first; word < first + part.height(); word++) {
          if (words[word] != 0) {
            visitor.visit(block, word, words[word]);
            words[word] = 0;
          }
        }
      }
    }
    box = Window.EMPTY;
    return drained;
  }
}
