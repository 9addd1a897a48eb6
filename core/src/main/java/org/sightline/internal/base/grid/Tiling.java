package org.sightline.internal.base.grid;

import java.util.List;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.GridDescription;

/**
 * A division of cells into square tiles.
 *
 * @param output the cells that the layers cover
 * @param first the cells of tile (0, 0), before clipping
 * @param covered the cells that tiles are clipped to. They extend beyond the output if sightlines
 *     may reach it from outside.
 */
public record Tiling(Window output, Window first, Window covered) {
  /** Creates a tiling of the output alone. */
  public Tiling(Window output, Window first) {
    this(output, first, output);
  }

  public static Tiling of(PlanOrBuilder plan) {
    Window output = Window.of(plan.getOutput());
    GridDescription grid = plan.getTerrain().getGrid();
    Window covered =
        plan.hasRegion() ? new Window(0, 0, grid.getWidth(), grid.getHeight()) : output;
    return new Tiling(output, Window.of(plan.getFirstTile()), covered);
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

  /** Returns a tile's cells, clipped to {@link #covered}. */
  public Window window(Tile tile) {
    return cellsOf(Window.ofCell(tile.column(), tile.row()));
  }

  /** Returns the cells of a rectangle of tiles, clipped to {@link #covered}. */
  public Window cellsOf(Window tiles) {
    return tiles.scaled(size()).shifted(first.column(), first.row()).intersection(covered);
  }

  /** Returns the tile that contains a cell. The cell may lie outside the output. */
  public Tile tileAt(int column, int row) {
    return new Tile(
        Math.floorDiv(column - first.column(), size()), Math.floorDiv(row - first.row(), size()));
  }

  /** Returns the rectangle of tiles that a window of cells touches within {@link #covered}. */
  public Window tilesOver(Window cells) {
    return cells.intersection(covered).shifted(-first.column(), -first.row()).inSquaresOf(size());
  }

  /** Returns the tiles that the output touches. */
  public List<Tile> tiles() {
    return Tile.allIn(tilesOver(output));
  }
}
