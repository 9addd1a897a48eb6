package org.sightline.internal.base.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.wire.TileKey;

/** A square of cells, by its column and row among the squares. A {@link Tiling} gives its cells. */
public record Tile(int column, int row) {

  public static Tile of(TileKey key) {
    return new Tile(key.getColumn(), key.getRow());
  }

  /** Returns every tile of a window whose columns and rows count tiles, row by row. */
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

  // The methods that Java generates for a record are slow on first use, which a small job notices.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tile tile && tile.column == column && tile.row == row;
  }

  @Override
  public int hashCode() {
    return row * 65599 + column;
  }
}
