package org.sightline.internal.base.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.wire.TileKey;

/** The column and row of a square tile in a {@link Tiling}, which maps the tile to its cells. */
public record Tile(int column, int row) {
  public static Tile of(TileKey key) {
    return new Tile(key.getColumn(), key.getRow());
  }

  /** Returns every tile, row by row, in a window that is measured in tiles rather than cells. */
  public static List<Tile> allIn(Window tiles) {
    return tiles.map(Tile::new);
  }

  public TileKey key() {
    return key(0);
  }

  public TileKey key(int group) {
    return TileKey.newBuilder().setColumn(column).setRow(row).setGroup(group).build();
  }

  /** Returns the Manhattan distance to another tile, counted in tiles. */
  public int stepsTo(Tile other) {
    return Math.abs(column - other.column) + Math.abs(row - other.row);
  }

  // Written by hand because a record's generated equals and hashCode are slow on their first call,
  // which measurably delays small jobs.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tile tile && tile.column == column && tile.row == row;
  }

  @Override
  public int hashCode() {
    return row * 65599 + column;
  }
}
