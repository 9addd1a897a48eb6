package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * A tile's elevations, copied so that a {@link StripKernel} can read each ring (a column or a row)
 * as consecutive floats. Only the parts that a sweep asks for are copied, and all eyes share them.
 *
 * <p>The copy is cut into slabs of {@link #RINGS} rings, each with one more ring at either end, and
 * with {@link #PADDING} more cells at either side. It has no voids: a void takes a neighbour's
 * elevation. That only adds grid lines, so an upper bound on the horizon stays valid. A lower bound
 * must not use such lines, nor those that leave the tile. The lowest bit of a float is therefore 1
 * if the cell or either of its neighbours in the ring is void or outside the tile.
 */
final class RingCells {
  static final int RINGS = 16;
  static final int PADDING = 64;

  // The number of cells of each ring that are copied at once. It divides PADDING.
  private static final int CHUNK = 32;
  // The magnitude, in metres, from which an elevation could overflow the kernel's floats.
  private static final float MAX_ELEVATION = 1e9f;

  final Field field;
  final Window tile;
  private @Nullable Slabs ofColumns;
  private @Nullable Slabs ofRows;

  RingCells(Field field, Window tile) {
    this.field = field;
    this.tile = tile;
  }

  /** Returns the copy whose rings are the field's columns, or the one whose rings are its rows. */
  Slabs slabs(boolean ringsAreColumns) {
    if (ringsAreColumns) {
      ofColumns = ofColumns == null ? new Slabs(true) : ofColumns;
      return ofColumns;
    }
    ofRows = ofRows == null ? new Slabs(false) : ofRows;
    return ofRows;
  }

  /** One copy. Its rings, and the cells in a ring, are numbered from the field's first. */
  final class Slabs {
    /** The distance, within a slab's array, from a cell to the same cell of the next ring. */
    final int stride;

    private final int rings;
    private final int ringLength;
    private final int ringStep;
    private final int cellStep;
    private final int firstInTile;
    private final int lastInTile;
    private final float[] @Nullable [] slabs;
    private final boolean[] copied;
    private final int chunks;
    // One ring's part of a chunk, and a neighbour at either end.
    private final float[] line = new float[CHUNK + 2];
    private boolean hasWildValues;

    private Slabs(boolean ringsAreColumns) {
      Window window = field.window();
      Window own = tile.intersection(window).shifted(-window.column(), -window.row());
      rings = ringsAreColumns ? window.width() : window.height();
      ringLength = ringsAreColumns ? window.height() : window.width();
      ringStep = ringsAreColumns ? 1 : window.width();
      cellStep = ringsAreColumns ? window.width() : 1;
      firstInTile = ringsAreColumns ? own.row() : own.column();
      lastInTile = (ringsAreColumns ? own.endRow() : own.endColumn()) - 1;
      chunks = (ringLength + 2 * PADDING + CHUNK - 1) / CHUNK;
      // An odd number of cache lines keeps the rings from competing for the same lines of the cache.
      stride = chunks * CHUNK + CHUNK / 2;
      slabs = new float[(rings + RINGS - 1) / RINGS][];
      copied = new boolean[slabs.length * chunks];
    }

    /** Returns a cell's index in the array of a slab that has its ring. */
    int index(int slab, int ring, int cell) {
      return (ring - slab * RINGS + 1) * stride + cell + PADDING;
    }

    /** Returns a slab's array, in which at least the cells from first to last are copied. */
    float[] slab(int slab, int first, int last) {
      float[] cells = slabs[slab];
      if (cells == null) {
        cells = new float[(RINGS + 2) * stride];
        slabs[slab] = cells;
      }
      for (int chunk = (first + PADDING) / CHUNK; chunk <= (last + PADDING) / CHUNK; chunk++) {
        if (!copied[slab * chunks + chunk]) {
          copied[slab * chunks + chunk] = true;
          copyChunk(slab, chunk * CHUNK - PADDING, cells);
        }
      }
      return cells;
    }

    /** Returns whether any elevation copied so far is too large for the filter's arithmetic. */
    boolean hasWildValues() {
      return hasWildValues;
    }

    private void copyChunk(int slab, int first, float[] cells) {
      boolean inTile = first > firstInTile && first + CHUNK <= lastInTile;
      int lastRing = Math.min(rings - 1, (slab + 1) * RINGS);
      float substitute = Float.NaN;
      for (int ring = Math.max(0, slab * RINGS - 1); ring <= lastRing; ring++) {
        int to = index(slab, ring, first);
        if (!inTile || !copyPlain(ring * ringStep + first * cellStep, cells, to)) {
          substitute = Float.isNaN(substitute) ? anyElevationNear(slab, first) : substitute;
          copyIrregular(ring, first, substitute, cells, to);
        }
      }
    }

    /** Copies a ring's part of a chunk, and returns false if it is beside a void or wild value. */
    private boolean copyPlain(int from, float[] cells, int to) {
      float[] values = field.values();
      int step = cellStep;
      float size = Math.abs(values[from - step]) + Math.abs(values[from + CHUNK * step]);
      for (int i = 0; i < CHUNK; i += 2) {
        float one = values[from + i * step];
        float next = values[from + i * step + step];
        size += Math.abs(one) + Math.abs(next);
        cells[to + i] = flagged(one, false);
        cells[to + i + 1] = flagged(next, false);
      }
      return size < MAX_ELEVATION;
    }

    private void copyIrregular(int ring, int first, float substitute, float[] cells, int to) {
      Arrays.fill(line, Float.NaN);
      float[] values = field.values();
      int end = Math.min(ringLength, first + CHUNK + 1);
      float filling = substitute;
      // Going backward leaves the first elevation in filling, for any voids before it.
      for (int cell = end - 1; cell >= Math.max(0, first - 1); cell--) {
        float value = values[ring * ringStep + cell * cellStep];
        hasWildValues |= Math.abs(value) >= MAX_ELEVATION;
        line[cell - first + 1] = value;
        filling = Float.isNaN(value) ? filling : value;
      }
      for (int i = 0; i < CHUNK; i++) {
        filling = Float.isNaN(line[i + 1]) ? filling : line[i + 1];
        boolean atEdge = first + i <= firstInTile || first + i >= lastInTile;
        cells[to + i] = flagged(filling, atEdge || Float.isNaN(line[i] + line[i + 1] + line[i + 2]));
      }
    }

    /** Returns an elevation from in or beside a chunk, to fill a ring that has none there. */
    private float anyElevationNear(int slab, int first) {
      int from = Math.max(0, Math.min(ringLength - 1, first - 1));
      int to = Math.max(0, Math.min(ringLength - 1, first + CHUNK));
      for (int ring = slab * RINGS; ring < Math.min(rings, (slab + 1) * RINGS); ring++) {
        for (int cell = from; cell <= to; cell++) {
          float value = field.values()[ring * ringStep + cell * cellStep];
          if (Math.abs(value) < MAX_ELEVATION) {
            return value;
          }
        }
      }
      return 0;
    }

    private static float flagged(float value, boolean flag) {
      return Float.intBitsToFloat((Float.floatToRawIntBits(value) & ~1) | (flag ? 1 : 0));
    }
  }
}
