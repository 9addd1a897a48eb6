package org.sightline.internal.app.explore;

import org.sightline.internal.base.grid.Window;

/**
 * The grid cells that an image shows, one per pixel: every {@code stride}-th column and row.
 *
 * @param pixels the cells' columns and rows, divided by the stride
 */
record Samples(Window pixels, int stride) {
  static final int TILE_SIDE = 256;
  private static final int MAX_SIDE = 6000;

  /** Returns a map tile's cells. The stride is 1 at zoom level 0, 2 at -1, 4 at -2, and so on. */
  static Samples ofTile(Request request, Window grid) {
    int stride = 1 << -request.integer("z", -Integer.numberOfTrailingZeros(maxStride(grid)), 0);
    Window tiles = grid.sampled(stride).inSquaresOf(TILE_SIDE);
    int x = request.integer("x", 0, tiles.width() - 1);
    int y = request.integer("y", 0, tiles.height() - 1);
    return new Samples(Window.ofCell(x, y).scaled(TILE_SIDE), stride);
  }

  /** Returns the cells to draw for the part of the map that the request says is on screen. */
  static Samples ofScreen(Request request, Window grid) {
    int stride = request.integer("stride", 1, maxStride(grid));
    Window all = grid.sampled(stride);
    int column = request.integer("column", 0, all.width() - 1);
    int row = request.integer("row", 0, all.height() - 1);
    int width = request.integer("width", 1, Math.min(MAX_SIDE, all.width() - column));
    int height = request.integer("height", 1, Math.min(MAX_SIDE, all.height() - row));
    return new Samples(new Window(column, row, width, height), stride);
  }

  /**
   * Returns the maximum stride that a request may use. At that stride the whole grid is a few dozen
   * pixels across, which is smaller than the map page ever shows it.
   */
  private static int maxStride(Window grid) {
    return Integer.highestOneBit(Math.max(4, Math.max(grid.width(), grid.height()) / 16));
  }
}
