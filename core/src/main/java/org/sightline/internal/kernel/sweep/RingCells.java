package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import java.util.Deque;
import org.sightline.internal.base.grid.Window;

/**
 * A tile's elevations, copied so that a {@link StripKernel} can read each ring as consecutive
 * floats. The rings are the field's columns or its rows. They, and the cells in each, are numbered
 * from the field's first. Only the parts that a sweep asks for are copied, and all eyes share them.
 *
 * <p>The copy is cut into slabs of {@link #RINGS} rings, each with one more ring at either end. Up
 * to {@link #PADDING} cells beyond either end of a ring repeat its last cell.
 */
final class RingCells {
  static final int RINGS = 16;
  static final int PADDING = 64;

  // The number of cells of each ring that are copied at once. It divides PADDING.
  private static final int CHUNK = 32;
  // The magnitude, in metres, from which an elevation could overflow the kernel's floats.
  private static final float MAX_ELEVATION = 1e9f;
  private static final float[] NOT_COPIED = {};

  // The states of a chunk that has been copied, as bits.
  private static final byte COPIED = 1;
  static final byte HAS_VOIDS = 2;
  static final byte HAS_WILD_VALUES = 4;

  /** The distance, within a slab's array, from a cell to the same cell of the next ring. */
  final int stride;

  private final Relief relief;
  private final boolean ringsAreColumns;
  private final Deque<float[]> spareSlabs;
  private final float[] values;
  private final int rings;
  private final int ringLength;
  private final int ringStep;
  private final int cellStep;
  private final int chunks;
  private final byte[] states;
  private final float[][] exact;
  // The same array as the exact one, until the slab has a void.
  private final float[][] filled;

  /** Creates an empty copy, which takes its arrays from {@code spareSlabs} where it can. */
  RingCells(Relief relief, boolean ringsAreColumns, Deque<float[]> spareSlabs) {
    this.relief = relief;
    this.ringsAreColumns = ringsAreColumns;
    this.spareSlabs = spareSlabs;
    Window window = relief.field.window();
    values = relief.field.values();
    rings = ringsAreColumns ? window.width() : window.height();
    ringLength = ringsAreColumns ? window.height() : window.width();
    ringStep = ringsAreColumns ? 1 : window.width();
    cellStep = ringsAreColumns ? window.width() : 1;
    chunks = (ringLength + 2 * PADDING + CHUNK - 1) / CHUNK;
    // An odd number of cache lines keeps the rings from competing for the same places in the cache.
    stride = chunks * CHUNK + CHUNK / 2;
    exact = new float[(rings + RINGS - 1) / RINGS][];
    Arrays.fill(exact, NOT_COPIED);
    filled = exact.clone();
    states = new byte[exact.length * chunks];
  }

  boolean isOf(Relief other, boolean byColumns) {
    return other == relief && byColumns == ringsAreColumns;
  }

  /** Offers this copy's arrays to later copies. Do not use it afterwards. */
  void releaseSlabs() {
    for (float[] slab : exact) {
      if (slab.length > 0) {
        spareSlabs.push(slab);
      }
    }
  }

  /** Returns a cell's index in the arrays of a slab that has its ring. */
  int index(int slab, int ring, int cell) {
    return (ring - slab * RINGS + 1) * stride + cell + PADDING;
  }

  /**
   * Makes sure that a slab has the cells from {@code first} to {@code last} of each ring. Returns
   * the bits {@link #HAS_VOIDS} and {@link #HAS_WILD_VALUES}, for those cells and some around them.
   */
  int prepare(int slab, int first, int last) {
    int found = 0;
    for (int chunk = (first + PADDING) / CHUNK; chunk <= (last + PADDING) / CHUNK; chunk++) {
      if (states[slab * chunks + chunk] == 0) {
        states[slab * chunks + chunk] = copyChunk(slab, chunk * CHUNK - PADDING);
      }
      found |= states[slab * chunks + chunk];
    }
    return found;
  }

  /** Returns a slab's elevations, with NaN for voids. */
  float[] exact(int slab) {
    return exact[slab];
  }

  /**
   * Returns a slab's elevations with a neighbour's in place of each void. That only adds grid
   * lines, so a bound over those lines is also over the true horizon.
   */
  float[] filled(int slab) {
    return filled[slab];
  }

  private byte copyChunk(int slab, int first) {
    if (exact[slab].length == 0) {
      int length = (RINGS + 2) * stride;
      float[] spare = spareSlabs.poll();
      exact[slab] = spare != null && spare.length >= length ? spare : new float[length];
      filled[slab] = exact[slab];
    }
    float[] cells = exact[slab];
    int firstRing = Math.max(0, slab * RINGS - 1);
    int count = Math.min(rings, (slab + 1) * RINGS + 1) - firstRing;
    int start = index(slab, firstRing, first);
    int greatest = 0;
    for (int i = 0; i < CHUNK; i++) {
      int cell = Math.max(0, Math.min(ringLength - 1, first + i));
      greatest |= copyCell(firstRing * ringStep + cell * cellStep, count, cells, start + i);
    }
    if (greatest >= 0 && filled[slab] == cells) {
      return COPIED;
    }
    return fillChunk(slab, start, count);
  }

  /** Copies one cell of each ring. The result is negative if any is void or wild. */
  private int copyCell(int from, int count, float[] cells, int to) {
    int limit = Float.floatToRawIntBits(MAX_ELEVATION);
    int room = 0;
    for (int i = 0, source = from, at = to; i < count; i++, source += ringStep, at += stride) {
      float value = values[source];
      cells[at] = value;
      room |= limit - (Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
    }
    return room;
  }

  private byte fillChunk(int slab, int start, int count) {
    float[] cells = exact[slab];
    if (filled[slab] == cells) {
      filled[slab] = cells.clone();
    }
    int state = COPIED;
    float filling = firstElevation(cells, start, count, 0);
    for (int ring = 0, at = start; ring < count; ring++, at += stride) {
      filling = firstElevation(cells, at, 1, filling);
      for (int i = at; i < at + CHUNK; i++) {
        state |= Float.isNaN(cells[i]) ? HAS_VOIDS : 0;
        state |= Math.abs(cells[i]) > MAX_ELEVATION ? HAS_WILD_VALUES : 0;
        filling = Float.isNaN(cells[i]) ? filling : cells[i];
        filled[slab][i] = filling;
      }
    }
    return (byte) state;
  }

  /** Returns the first elevation in some rings of a chunk, or {@code otherwise} if all are void. */
  private float firstElevation(float[] cells, int start, int count, float otherwise) {
    for (int ring = 0, at = start; ring < count; ring++, at += stride) {
      for (int i = at; i < at + CHUNK; i++) {
        if (!Float.isNaN(cells[i])) {
          return cells[i];
        }
      }
    }
    return otherwise;
  }
}
