package org.sightline.internal.io.raster;

import java.util.Arrays;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * The screens in a raster of heights that are narrower, in one direction, than a cell of the grid.
 *
 * @param cells how many of the raster's cells they have
 * @param longest how many of the raster's rows, or columns, the longest of them crosses
 */
record ThinScreens(long cells, int longest) {
  static final float LEAST_HEIGHT = 1;

  /**
   * Finds the screens that are thin along the raster's rows, or else along its columns.
   *
   * @param width the width of a cell of the grid, in cells of the raster
   */
  static ThinScreens of(Field heights, boolean alongRows, double width) {
    Window window = heights.window();
    int lines = alongRows ? window.height() : window.width();
    int length = alongRows ? window.width() : window.height();
    int lineStep = alongRows ? window.width() : 1;
    int step = alongRows ? 1 : window.width();
    // For the previous line and for this one: how many lines a thin screen has crossed, indexed by
    // its place in the line plus 1.
    int[] before = new int[length + 2];
    int[] crossed = new int[length + 2];
    float[] values = heights.values();
    long cells = 0;
    int longest = 0;
    for (int line = 0; line < lines; line++) {
      int lastGap = -1;
      for (int i = 0; i < length; i++) {
        if (!(values[line * lineStep + i * step] >= LEAST_HEIGHT)) {
          int run = i - lastGap - 1;
          // A run that starts at the window's edge may be part of a wider one.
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
