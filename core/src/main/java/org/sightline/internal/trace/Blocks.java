package org.sightline.internal.trace;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.grid.Tile;
import org.sightline.internal.terrain.TerrainReader;

/**
 * The blocks that one thread has used last. A path may cross any number of them, since those that
 * do not fit are read again when they are needed.
 */
final class Blocks {
  private static final int FEWEST = 4;

  private final TerrainReader terrain;
  private final long most;
  private final Map<Tile, Block> used = new LinkedHashMap<>(64, 0.75f, true);
  // The one that was asked for last, which is most often asked for next.
  private @Nullable Block last;
  private int lastColumn;
  private int lastRow;

  Blocks(TerrainReader terrain, long bytes) {
    this.terrain = terrain;
    most = Math.max(FEWEST, bytes / Block.bytes(terrain));
  }

  /** The block that holds a cell, on the grid or off it. */
  Block holding(int column, int row) {
    Block block = last;
    if (block == null || column >> Block.SHIFT != lastColumn || row >> Block.SHIFT != lastRow) {
      lastColumn = column >> Block.SHIFT;
      lastRow = row >> Block.SHIFT;
      block = at(new Tile(lastColumn, lastRow));
      last = block;
    }
    return block;
  }

  private Block at(Tile place) {
    Block block = used.get(place);
    if (block == null) {
      if (used.size() >= most) {
        used.remove(used.keySet().iterator().next());
      }
      block = new Block(terrain, place.column(), place.row());
      used.put(place, block);
    }
    return block;
  }
}
