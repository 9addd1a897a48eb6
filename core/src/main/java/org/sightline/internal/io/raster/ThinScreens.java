package org.sightline.internal.io.raster;

import java.util.Arrays;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * Measures the screens (obstacles such as walls and hedges) in a raster of heights that are
 * narrower, in one direction, than a cell of the analysis grid.
 *
 * @param cells the number of raster cells that the thin screens cover
 * @param longest the number of raster rows, or columns, that the longest thin screen crosses
 */
record ThinScreens(long cells, int longest) {
  static final float MIN_HEIGHT = 1;

  /**
   * Finds the obstacles that are narrower than {@code width}, measured along rows if {@code
   * alongRows} is true, and otherwise along columns.
   *
   * @param width the width of a grid cell, in raster cells
   */
  static ThinScreens of(Field heights, boolean alongRows, double width) {
    Window window = heights.window();
    int lines = alongRows ? window.height() : window.width();
    int length = alongRows ? window.width() : window.height();
    int lineStep = alongRows ? window.width() : 1;
    int step = alongRows ? 1 : window.width();
    // For the previous scan line and the current one: the number of consecutive lines that the thin
    // obstacle at each position has crossed. The index is the position in the line plus 1.
    int[] before = new int[length + 2];
    int[] crossed = new int[length + 2];
    float[] values = heights.values();
    long cells = 0;
    int longest = 0;
    for (int line = 0; line < lines; line++) {
      int lastGap = -1;
      for (int i = 0; i < length; i++) {
        if (!(values[line * lineStep + i * step] >= MIN_HEIGHT)) {
          int run = i - lastGap - 1;
          // Ignore a run of obstacle cells that starts at the window's edge, because the obstacle
          // may continue outside the window.
          if (lastGap >= 0 && run > 0 && run < width - 0.01) {
            int count = 0;
            for (int place = lastGap + 1; place < i + 2; place++) {
              count = Math.max(count, 1 + before[place]);
            }
            Arrays.fill(crossed, lastGap + 2, i + 1, count);
            cells += run;
            longest = Math.max(longest, count);
          }
          lastGap = i;
        }
      }
      System.arraycopy(crossed, 0, before, 0, crossed.length);
      Arrays.fill(crossed, 0);
    }
    return new ThinScreens(cells, longest);
  }
}
