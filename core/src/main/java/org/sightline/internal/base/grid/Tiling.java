package org.sightline.internal.base.grid;

import java.util.List;
import org.sightline.internal.wire.PlanOrBuilder;

/**
 * The output's cells cut into square tiles.
 *
 * @param first tile 0, 0, before it is clipped to the output
 */
public record Tiling(Window output, Window first) {
  public static Tiling of(PlanOrBuilder plan) {
    return new Tiling(Window.of(plan.getOutput()), Window.of(plan.getFirstTile()));
  }

  /**
   * Returns tiles of {@code size} cells a side that start at the output's corner, so that they line
   * up with the blocks of its files.
   */
  public static Tiling of(Window output, int size) {
    return new Tiling(output, new Window(output.column(), output.row(), size, size));
  }

  public int size() {
    return first.width();
  }

  /** Returns a tile's cells, clipped to the output. */
  public Window window(Tile tile) {
    return cellsOf(Window.ofCell(tile.column(), tile.row()));
  }

  /** Returns the cells of a rectangle of tiles, clipped to the output. */
  public Window cellsOf(Window tiles) {
    return tiles.scaled(size()).shifted(first.column(), first.row()).intersection(output);
  }

  /** The tile that holds a cell, or would if the output were large enough. */
  public Tile tileAt(int column, int row) {
    return new Tile(
        Math.floorDiv(column - first.column(), size()), Math.floorDiv(row - first.row(), size()));
  }

  /** Returns the rectangle of tiles that a window of cells touches within the output. */
  public Window tilesOver(Window cells) {
    return cells.intersection(output).shifted(-first.column(), -first.row()).inSquaresOf(size());
  }

  public List<Tile> tiles() {
    return Tile.allIn(tilesOver(output));
  }
}
