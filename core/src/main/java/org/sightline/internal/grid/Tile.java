package org.sightline.internal.grid;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.wire.TileKey;

/** The place of a square of cells among its like. */
public record Tile(int column, int row) {
  /** The steps east, west, south and north. */
  public static final List<Tile> SIDES =
      List.of(new Tile(1, 0), new Tile(-1, 0), new Tile(0, 1), new Tile(0, -1));

  public static Tile of(TileKey key) {
    return new Tile(key.getColumn(), key.getRow());
  }

  /** Every tile of a window that is counted in tiles, row by row. */
  public static List<Tile> allIn(Window tiles) {
    List<Tile> all = new ArrayList<>();
    for (int row = tiles.row(); row < tiles.endRow(); row++) {
      for (int column = tiles.column(); column < tiles.endColumn(); column++) {
        all.add(new Tile(column, row));
      }
    }
    return all;
  }

  public TileKey key() {
    return key(0);
  }

  public TileKey key(int group) {
    return TileKey.newBuilder().setColumn(column).setRow(row).setGroup(group).build();
  }

  /** The steps along rows and columns to another tile. */
  public int stepsTo(Tile other) {
    return Math.abs(column - other.column) + Math.abs(row - other.row);
  }

  // Written out, since a record's own are linked at run time, which a small job notices.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tile tile && tile.column == column && tile.row == row;
  }

  @Override
  public int hashCode() {
    return row * 65599 + column;
  }
}
