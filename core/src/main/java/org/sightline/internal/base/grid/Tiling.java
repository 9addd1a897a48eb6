package org.sightline.internal.base.grid;

import java.util.List;
import org.sightline.internal.wire.PlanOrBuilder;

/**
 * A division of the output window into square tiles.
 *
 * @param first the cells of tile (0, 0), before clipping to the output
 */
public record Tiling(Window output, Window first) {
  public static Tiling of(PlanOrBuilder plan) {
    return new Tiling(Window.of(plan.getOutput()), Window.of(plan.getFirstTile()));
  }

  /**
   * Returns a tiling of {@code size} by {@code size} cells that starts at the output's north-west
   * corner, so that the tiles align with the blocks of the output GeoTIFFs.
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

  /** Returns the tile that contains a cell. The cell may lie outside the output. */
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
