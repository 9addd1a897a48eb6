package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import java.util.BitSet;
import org.sightline.internal.base.grid.Window;

/**
 * Collects the cells that the filter finds visible in one {@link Octant}, and copies them to a
 * view. A word holds 64 neighbouring cells of a ring, and the same cells of the next ring follow it,
 * so a strip writes consecutive words.
 */
final class Marks {
  // A strip may mark cells beyond the octant's sides. The words for them are never copied.
  private static final int SPARE_WORDS = 2;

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
    return (cells.width() / Long.SIZE + 1 + 2 * SPARE_WORDS) * wordsPerRun;
  }

  /**
   * Adds the result of a kernel.
   *
   * @param ringBefore the patch's ring 0
   * @param originCell the cell of a ring from which the patch counts its positions
   */
  void add(int ringBefore, int originCell, Patch patch, int[] visible) {
    long[] words = this.words;
    int firstBit = originCell - cells.column() + SPARE_WORDS * Long.SIZE;
    int ring = eyeRing + ringSign * ringBefore - cells.row();
    int any = 0;
    for (int i = 1; i <= patch.rings; i++) {
      ring += ringSign;
      int bit = firstBit + patch.cell(i);
      int at = (bit >> 6) * wordsPerRun + ring;
      long bits = visible[i];
      any |= visible[i];
      words[at] |= bits << bit;
      words[at + wordsPerRun] |= bits >>> 1 >>> ~bit;
    }
    isEmpty &= any == 0;
  }

  /** Marks the collected cells in a view, and forgets them. */
  void copyTo(View view, Octant octant) {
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
        if (loadBlock((cell / Long.SIZE + SPARE_WORDS) * wordsPerRun + ring, width)) {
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
    view.visible.or(BitSet.valueOf(tileWords));
    Arrays.fill(tileWords, 0);
    Arrays.fill(words, 0, size(), 0);
    isEmpty = true;
  }

  /** Loads the first {@code width} cells of 64 rings, and returns whether any is marked. */
  private boolean loadBlock(int from, int width) {
    long mask = -1L >>> (Long.SIZE - width);
    long any = 0;
    for (int i = 0; i < Long.SIZE; i++) {
      block[i] = words[from + i] & mask;
      any |= block[i];
    }
    return any != 0;
  }

  /** Transposes the block of 64 by 64 bits, by swapping ever smaller squares across its diagonal. */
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
