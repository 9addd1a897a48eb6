package org.sightline.internal.app.memory;

import java.lang.ref.SoftReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.LruCache;

/** A thread-safe cache of the most recently used square blocks of a terrain's elevations. */
public final class SurfaceCache {
  static final int SIDE = 256;
  private static final long BYTES_PER_BLOCK = (long) Float.BYTES * (SIDE + 2) * (SIDE + 2);

  private final Tiling blocks;
  private final long capacity;
  private final Function<Window, Field> reader;
  private final LruCache<Tile, Slot> cache;

  /** Holds one block. Threads that need the same block wait here while the first reads it. */
  private final class Slot {
    // The reference is soft, so that several open terrains cannot fill the heap between them.
    private SoftReference<@Nullable Field> cells = new SoftReference<>(null);

    synchronized Field read(Tile block) {
      Field field = cells.get();
      if (field == null) {
        // Read a margin of one cell, which a viewshed needs, so that it need not copy the block.
        field = reader.apply(blocks.window(block).grown(1)).frozen();
        cells = new SoftReference<>(field);
      }
      return field;
    }
  }

  SurfaceCache(Window bounds, Function<Window, Field> reader, long maxBytes) {
    this.reader = reader;
    blocks = Tiling.of(bounds, SIDE);
    capacity = maxBytes / BYTES_PER_BLOCK;
    cache = new LruCache<>((int) capacity);
  }

  private Field cellsOf(Tile block) {
    return cache.get(block, Slot::new).read(block);
  }

  /** Returns the cache's approximate capacity, in cells. */
  public long maxCells() {
    return capacity * SIDE * SIDE;
  }

  /** Returns a copy of the cells in {@code window}. Cells outside the grid are NaN. */
  Field read(Window window) {
    Field field = Field.filled(window, Float.NaN);
    Tile.allIn(blocks.tilesOver(window)).forEach(block -> field.overlay(cellsOf(block)));
    return field;
  }

  /** Returns one cell's elevation, or NaN if the cell is a void or outside the grid. */
  public float at(Cell cell) {
    return read(Window.ofCell(cell.column(), cell.row())).values()[0];
  }

  /** Returns a field that covers at least {@code window}. The caller must not modify it. */
  Field covering(Window window) {
    Tile middle =
        blocks.tileAt(window.column() + window.width() / 2, window.row() + window.height() / 2);
    Window held = blocks.window(middle).grown(1);
    // A window of at most half a cached block is copied: that is faster than processing the block.
    boolean fits = window.intersection(held).equals(window) && 2 * window.area() > held.area();
    return fits && !blocks.window(middle).isEmpty() ? cellsOf(middle) : read(window);
  }

  /**
   * Returns every {@code stride}-th column and row. Cells outside the grid are NaN.
   *
   * @param samples the sampled cells' columns and rows, divided by {@code stride}
   */
  public Field sample(Window samples, int stride) {
    Field field = Field.filled(samples, Float.NaN);
    for (Tile block : Tile.allIn(blocks.tilesOver(samples.scaled(stride)))) {
      Window part = blocks.window(block).sampled(stride).intersection(samples);
      if (!part.isEmpty()) {
        field.overlay(new Field(part, cellsOf(block).sampled(part, stride)));
      }
    }
    return field;
  }

  void clear() {
    cache.clear();
  }
}
