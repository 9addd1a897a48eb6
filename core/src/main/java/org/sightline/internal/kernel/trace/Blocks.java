package org.sightline.internal.kernel.trace;

import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.storage.RecentlyUsed;
import org.sightline.internal.model.terrain.TerrainReader;

/**
 * The blocks that one thread has used last. A path may cross any number of them, since those that
 * do not fit are read again when they are needed.
 */
final class Blocks {
  private static final int FEWEST = 4;

  private final TerrainReader terrain;
  private final RecentlyUsed<Tile, Block> used;
  // The one that was asked for last, which is most often asked for next.
  private @Nullable Block last;
  private int lastColumn;
  private int lastRow;

  Blocks(TerrainReader terrain, long bytes) {
    this.terrain = terrain;
    used = new RecentlyUsed<>((int) Math.max(FEWEST, bytes / Block.bytes(terrain)), block -> {});
  }

  /** The block that holds a cell, on the grid or off it. */
  Block holding(int column, int row) {
    Block block = last;
    if (block == null || column >> Block.SHIFT != lastColumn || row >> Block.SHIFT != lastRow) {
      lastColumn = column >> Block.SHIFT;
      lastRow = row >> Block.SHIFT;
      block =
          used.get(new Tile(lastColumn, lastRow), () -> new Block(terrain, lastColumn, lastRow));
      last = block;
    }
    return block;
  }
}
