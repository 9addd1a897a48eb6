package org.sightline.internal.output.report;

import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;

/**
 * Draws a hillshade of sampled elevations, lit from the north-west.
 *
 * <p>GDAL's hillshade is not used because it works on datasets, whereas these samples are an array
 * that is painted directly into an indexed-colour image.
 *
 * @param gain the vertical exaggeration factor
 */
public record Hillshade(Grid grid, double gain) {
  private static final int GREYS = 48;
  private static final int[] PALETTE =
      IntStream.rangeClosed(0, GREYS)
          .map(
              index ->
                  index == 0 ? 0 : 0xFF000000 | (60 + 195 * (index - 1) / (GREYS - 1)) * 0x010101)
          .toArray();
  // The brightness of level ground, from 0 to 1. Cells next to nodata get this brightness too.
  private static final float LEVEL_BRIGHTNESS = 0.707f;

  /**
   * Returns a hillshade whose exaggeration suits the terrain, so that even a plain shows relief.
   *
   * @param heights the elevation of every {@code stride}-th cell in each direction
   */
  public static Hillshade fittedTo(Field heights, int stride, Grid grid) {
    double steepness = meanStep(heights.values()) / (stride * grid.typicalCellWidth());
    return new Hillshade(grid, Math.max(1, Math.min(50, 0.15 / Math.max(steepness, 1e-9))));
  }

  /**
   * Returns a grey image with one pixel for each sample, except for the outermost rows and columns.
   * Voids are transparent.
   *
   * @param heights the elevation of every {@code stride}-th cell in each direction
   */
  public Picture paint(Field heights, int stride) {
    Window all = heights.window();
    Picture picture = new Picture(all.width() - 2, all.height() - 2, PALETTE);
    float across = (float) (gain / (2 * stride * grid.typicalCellWidth()));
    float down = (float) (gain / (2 * stride * grid.typicalCellHeight()));
    for (int row = 0; row < all.height() - 2; row++) {
      shadeRow(heights, row, across, down, picture);
    }
    return picture;
  }

  private static void shadeRow(Field heights, int row, float across, float down, Picture picture) {
    float[] z = heights.values();
    int width = heights.window().width();
    for (int column = 0, at = (row + 1) * width + 1; column < width - 2; column++, at++) {
      if (!Float.isNaN(z[at])) {
        float east = (z[at + 1] - z[at - 1]) * across;
        float south = (z[at + width] - z[at - width]) * down;
        float light =
            (LEVEL_BRIGHTNESS + (east + south) / 2)
                / (float) Math.sqrt(1 + east * east + south * south);
        picture.set(
            column,
            row,
            1 + (int) ((GREYS - 1) * (Float.isNaN(light) ? LEVEL_BRIGHTNESS : Math.max(0, light))));
      }
    }
  }

  private static double meanStep(float[] heights) {
    double sum = 0;
    int count = 1;
    for (int i = 1; i < heights.length; i += 37) {
      float step = Math.abs(heights[i] - heights[i - 1]);
      if (!Float.isNaN(step)) {
        sum += step;
        count++;
      }
    }
    return sum / count;
  }
}
