package org.sightline.internal.analysis.site;

import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.covering.Weights;
import org.sightline.internal.wire.CellRuns;

/**
 * A set of the grid's cells, which takes room only for the blocks that it touches. A block's words
 * of 64 cells run down one strip and then the next, so that the words of a view lie close together.
 */
final class BlockCells {
  /** A block's side. One of its strips is one band of {@link Weights}. */
  static final int SIDE = Weights.BAND;

  static final int STRIPS = SIDE / Long.SIZE;
  static final int WORDS = STRIPS * SIDE;

  private final int across;
  private final long[] @Nullable [] blocks;
  private Window box = Window.EMPTY;

  /** Receives the cells of one word of a block. */
  @FunctionalInterface
  interface WordVisitor {
    void visit(int block, int word, long cells);
  }

  BlockCells(Grid grid) {
    Window all = grid.bounds().inSquaresOf(SIDE);
    across = all.width();
    blocks = new long[all.cells()][];
  }

  /** The blocks of a grid. They are numbered row by row. */
  static Tiling blocksOf(Grid grid) {
    return Tiling.of(grid.bounds(), SIDE);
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

  /** The cells of one word of a block. */
  long get(int block, int word) {
    long[] words = blocks[block];
    return words == null ? 0 : words[word];
  }

  /**
   * Visits the words that have any cell, in the order of blocks and words, and empties the set.
   * Returns the box around its cells.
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
