package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import java.util.BitSet;
import org.sightline.internal.base.grid.Window;

/**
 * Collects the cells that the filter finds visible in one {@link Octant}, and copies them to a
 * view. A word holds 64 neighbouring cells of a ring, and the same cells of the next ring follow
 * it. A new run of words begins every 32 cells. Runs thus overlap, so that a patch always fits in
 * one.
 */
final class Marks {
  private static final int PITCH = Long.SIZE / 2;
  // A strip may mark cells beyond the octant's sides. Those cells are never copied.
  private static final int SPARE_RUNS = 2;

  private final long[] block = new long[Long.SIZE];
  private long[] words = {};
  private long[] tileWords = {};
  private boolean isEmpty = true;

  // The octant's cells in the numbering of RingCells. Columns are cells of a ring, and rows rings.
  private Window cells = Window.EMPTY;
  private int wordsPerRun;
  private int eyeRing;
  private int ringSign;

  void begin(Octant octant) {
    eyeRing = octant.eyeRing;
    ringSign = octant.ringSign;
    cells =
        new Window(
            octant.eyeSide + (octant.sideSign > 0 ? octant.firstSide : -octant.lastSide),
            eyeRing + (ringSign > 0 ? octant.firstRing : -octant.lastRing),
            octant.lastSide - octant.firstSide + 1,
            octant.lastRing - octant.firstRing + 1);
    wordsPerRun = (cells.height() + Long.SIZE - 1) & -Long.SIZE;
    if (words.length < size()) {
      words = new long[size()];
    }
  }

  private int size() {
    return (cells.width() / PITCH + 1 + 2 * SPARE_RUNS) * wordsPerRun;
  }

  /**
   * Adds the result of a kernel.
   *
   * @param ringBefore the patch's ring 0
   * @param originCell the cell of a ring from which the patch counts its positions
   */
  void add(int ringBefore, int originCell, Patch patch, long[] visible) {
    int origin = originCell - cells.column() + SPARE_RUNS * PITCH;
    int run = (origin + Math.min(patch.cell(0), patch.cell(patch.rings))) / PITCH;
    int at = run * wordsPerRun + eyeRing + ringSign * ringBefore - cells.row();
    int shift = patch.firstCell + ((origin - run * PITCH) << Patch.POINT);
    for (int half = 0; half < visible.length; half++) {
      addRings(visible[half], at, shift, patch.cellPace);
      at += Long.BYTES * ringSign;
      shift += Long.BYTES * patch.cellPace;
    }
    isEmpty = false;
  }

  /** Adds a byte to each of the rings that follow the one at {@code before}. */
  private void addRings(long bytes, int before, int fixedShift, int pace) {
    int at = before;
    int shift = fixedShift;
    for (long left = bytes; left != 0; left >>>= Byte.SIZE) {
      at += ringSign;
      shift += pace;
      words[at] |= (left & 0xFF) << (shift >> Patch.POINT);
    }
  }

  /** Moves the octant's cells to their places in the tile. */
  void end(Octant octant) {
    if (isEmpty) {
      return;
    }
    Window tile = octant.frame.tile;
    Window field = octant.frame.surface.ground().window();
    if (tileWords.length < tile.cells() / Long.SIZE + 2) {
      tileWords = new long[tile.cells() / Long.SIZE + 2];
    }
    boolean turned = octant.ringsAreColumns;
    int column = field.column() + (turned ? cells.row() : cells.column());
    int row = field.row() + (turned ? cells.column() : cells.row());
    for (int cell = 0; cell < cells.width(); cell += Long.SIZE) {
      int width = Math.min(Long.SIZE, cells.width() - cell);
      for (int ring = 0; ring < cells.height(); ring += Long.SIZE) {
        if (loadBlock((cell / PITCH + SPARE_RUNS) * wordsPerRun + ring, width)) {
          if (turned) {
            transposeBlock();
            addBlock(tile.index(column + ring, row + cell), tile.width(), width);
          } else {
            int rows = Math.min(Long.SIZE, cells.height() - ring);
            addBlock(tile.index(column + cell, row + ring), tile.width(), rows);
          }
        }
      }
    }
    Arrays.fill(words, 0, size(), 0);
    isEmpty = true;
  }

  /** Marks in a view the cells of the octants that have ended, and forgets them. */
  void copyTo(View view) {
    BitSet marked = BitSet.valueOf(tileWords);
    view.visible.or(marked);
    Arrays.fill(tileWords, 0, (marked.length() + Long.SIZE - 1) / Long.SIZE, 0);
  }

  /** Loads the first {@code width} cells of 64 rings, and returns whether any is marked. */
  private boolean loadBlock(int from, int width) {
    long mask = -1L >>> (Long.SIZE - width);
    long any = 0;
    for (int i = 0; i < Long.SIZE; i++) {
      long overlapping =
          words[from + i - wordsPerRun] >>> PITCH | words[from + i + wordsPerRun] << PITCH;
      block[i] = (words[from + i] | overlapping) & mask;
      any |= block[i];
    }
    return any != 0;
  }

  /**
   * Transposes the block of 64 by 64 bits, by swapping ever smaller squares across its diagonal.
   */
  private void transposeBlock() {
    long lowHalves = 0xFFFF_FFFFL;
    for (int side = Long.SIZE / 2; side > 0; side /= 2) {
      for (int pair = 0; pair < Long.SIZE / 2; pair++) {
        int upper = pair + (pair & -side);
        long difference = ((block[upper] >>> side) ^ block[upper + side]) & lowHalves;
        block[upper] ^= difference << side;
        block[upper + side] ^= difference;
      }
      lowHalves ^= lowHalves << (side / 2);
    }
  }

  private void addBlock(int firstBit, int tileWidth, int rows) {
    for (int i = 0, bit = firstBit; i < rows; i++, bit += tileWidth) {
      tileWords[bit >> 6] |= block[i] << bit;
      tileWords[(bit >> 6) + 1] |= block[i] >>> 1 >>> ~bit;
    }
  }
}
