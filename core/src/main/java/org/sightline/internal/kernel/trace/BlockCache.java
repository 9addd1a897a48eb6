package org.sightline.internal.kernel.trace;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.model.terrain.TerrainReader;

/** One thread's LRU cache of terrain blocks. Evicted blocks are read again when needed. */
final class BlockCache {
  private static final int MIN_CAPACITY = 4;

  private final Grid grid;
  private final Function<Window, Field> ground;
  private final UnaryOperator<Field> surfaceOver;
  private final LruCache<Tile, Block> used;
  // The most recently requested block, which is usually the next one requested too.
  private @Nullable Block last;
  private int lastColumn;
  private int lastRow;

  /**
   * Creates a cache of at most {@code capacity} blocks.
   *
   * @param surfaceOver adds obstacles to ground elevations, or returns its argument if there are
   *     none
   */
  BlockCache(
      Grid grid, Function<Window, Field> ground, UnaryOperator<Field> surfaceOver, long capacity) {
    this.grid = grid;
    this.ground = ground;
    this.surfaceOver = surfaceOver;
    used = new LruCache<>((int) Math.max(MIN_CAPACITY, capacity));
  }

  static BlockCache of(TerrainReader terrain, long maxBytes) {
    return new BlockCache(
        terrain.grid(),
        terrain::ground,
        terrain.hasObstacles() ? terrain::surfaceOver : UnaryOperator.identity(),
        maxBytes / bytesEach(terrain));
  }

  static long bytesEach(TerrainReader terrain) {
    return (terrain.hasObstacles() ? 2 : 1) * Block.BYTES;
  }

  private Block read(int column, int row) {
    Window window = new Window(column * Block.SIDE, row * Block.SIDE, Block.STRIDE, Block.STRIDE);
    boolean onGrid = window.intersects(grid.bounds());
    Field bare = onGrid ? ground.apply(window) : Field.filled(window, Float.NaN);
    return new Block(bare.values(), (onGrid ? surfaceOver.apply(bare) : bare).values());
  }

  /** Returns the block that contains a cell. The cell may lie outside the grid. */
  Block containing(int column, int row) {
    Block block = last;
    if (block == null || column >> Block.SHIFT != lastColumn || row >> Block.SHIFT != lastRow) {
      lastColumn = column >> Block.SHIFT;
      lastRow = row >> Block.SHIFT;
      block = used.get(new Tile(lastColumn, lastRow), () -> read(lastColumn, lastRow));
      last = block;
    }
    return block;
  }
}
