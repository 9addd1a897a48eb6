package org.sightline.internal.app.explore;

import org.sightline.internal.base.grid.Window;

/**
 * The cells that a picture has a pixel for: those whose column and row are multiples of a stride.
 *
 * @param pixels their columns and rows, divided by the stride
 */
record Samples(Window pixels, int stride) {
  static final int TILE_SIDE = 256;
  private static final int LARGEST_SIDE = 6000;

  /**
   * Those of a tile of the map. At zoom 0 it has all cells, and each zoom below that halves them.
   */
  static Samples ofTile(Request request, Window grid) {
    int stride = 1 << -request.whole("z", -Integer.numberOfTrailingZeros(largestStride(grid)), 0);
    Window tiles = grid.sampled(stride).inSquaresOf(TILE_SIDE);
    int x = request.whole("x", 0, tiles.width() - 1);
    int y = request.whole("y", 0, tiles.height() - 1);
    return new Samples(Window.ofCell(x, y).scaled(TILE_SIDE), stride);
  }

  /** Those that a screen shows. */
  static Samples ofScreen(Request request, Window grid) {
    int stride = request.whole("stride", 1, largestStride(grid));
    Window all = grid.sampled(stride);
    int column = request.whole("column", 0, all.width() - 1);
    int row = request.whole("row", 0, all.height() - 1);
    int width = request.whole("width", 1, Math.min(LARGEST_SIDE, all.width() - column));
    int height = request.whole("height", 1, Math.min(LARGEST_SIDE, all.height() - row));
    return new Samples(new Window(column, row, width, height), stride);
  }

  /** One at which the whole grid is a few dozen pixels wide, which is less than the map allows. */
  private static int largestStride(Window grid) {
    return Integer.highestOneBit(Math.max(4, Math.max(grid.width(), grid.height()) / 16));
  }
}
