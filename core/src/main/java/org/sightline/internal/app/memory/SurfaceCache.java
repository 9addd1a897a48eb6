package org.sightline.internal.app.memory;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.function.Function;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;

/** Keeps the blocks of a terrain's surface that are in use, for any number of threads. */
public final class SurfaceCache {
  static final int SIDE = 256;
  private static final long BYTES_PER_BLOCK = (long) Float.BYTES * (SIDE + 2) * (SIDE + 2);

  private final Tiling blocks;
  private final long capacity;
  // Each has one cell around it, so that a sweep can take it for a tile as it is.
  private final LoadingCache<Tile, Field> cache;

  SurfaceCache(Window bounds, Function<Window, Field> surface, long mostBytes) {
    blocks = Tiling.of(bounds, SIDE);
    capacity = mostBytes / BYTES_PER_BLOCK;
    // Soft, so that several open terrains cannot fill the heap between them.
    cache =
        Caffeine.newBuilder()
            .maximumSize(capacity)
            .softValues()
            .executor(Runnable::run)
            .build(block -> surface.apply(blocks.window(block).grown(1)).frozen());
  }

  /** About how many cells it can hold. */
  public long mostCells() {
    return capacity * SIDE * SIDE;
  }

  /** A copy of any window. Off the grid it is void. */
  Field read(Window window) {
    Field field = Field.filled(window, Float.NaN);
    Tile.allIn(blocks.tilesOver(window)).forEach(block -> field.overlay(cache.get(block)));
    return field;
  }

  /** One cell's value, which is NaN over a void or off the grid. */
  public float at(Cell cell) {
    return read(Window.ofCell(cell.column(), cell.row())).values()[0];
  }

  /** A window's cells and perhaps some around them, which the caller must not change. */
  Field covering(Window window) {
    Tile middle =
        blocks.tileAt(window.column() + window.width() / 2, window.row() + window.height() / 2);
    Window held = blocks.window(middle).grown(1);
    // A small part of a block is swept sooner as a copy.
    boolean fits = window.intersection(held).equals(window) && 2 * window.area() > held.area();
    return fits && !blocks.window(middle).isEmpty() ? cache.get(middle) : read(window);
  }

  /**
   * The cells whose column and row are multiples of a stride. Off the grid they are void.
   *
   * @param samples their columns and rows, divided by the stride
   */
  public Field sample(Window samples, int stride) {
    Field field = Field.filled(samples, Float.NaN);
    for (Tile block : Tile.allIn(blocks.tilesOver(samples.scaled(stride)))) {
      Window part = blocks.window(block).sampled(stride).intersection(samples);
      if (!part.isEmpty()) {
        field.overlay(new Field(part, cache.get(block).sampled(part, stride)));
      }
    }
    return field;
  }

  void clear() {
    cache.invalidateAll();
  }
}
