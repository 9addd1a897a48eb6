package org.sightline.internal.report;

import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;

/**
 * Shades the relief that the tasks sampled, lit from the north-west.
 *
 * <p>GDAL's hillshade is not used because it works on datasets, and these samples are an array that
 * is painted straight into a picture's palette.
 */
final class Hillshade {
  private static final int GREYS = 48;

  // The light on level ground, and beside a void.
  private static final float LEVEL = 0.707f;

  private Hillshade() {}

  /**
   * Returns a grey picture with a pixel for each sample of the relief. Voids are left unpainted.
   */
  static Picture of(Relief relief, Grid grid) {
    Window pixels = relief.pixels();
    Field heights = relief.heights();
    int stride = relief.stride();
    Picture picture = new Picture(pixels.width(), pixels.height());
    byte[] inks = new byte[GREYS];
    for (int i = 0; i < GREYS; i++) {
      inks[i] = picture.ink(0xFF000000 | (60 + 195 * i / (GREYS - 1)) * 0x010101);
    }
    // Gentle ground is exaggerated, so that a plain shows its shape too.
    double steepness = meanStep(heights.values()) / (stride * grid.typicalCellWidth());
    double gain = Math.max(1, Math.min(50, 0.15 / Math.max(steepness, 1e-9)));
    float across = (float) (gain / (2 * stride * grid.typicalCellWidth()));
    float down = (float) (gain / (2 * stride * grid.typicalCellHeight()));
    for (int row = 0; row < pixels.height(); row++) {
      shadeRow(heights, row, across, down, inks, picture);
    }
    return picture;
  }

  private static void shadeRow(
      Field heights, int row, float across, float down, byte[] inks, Picture picture) {
    float[] z = heights.values();
    int width = heights.window().width();
    for (int column = 0, at = heights.window().index(0, row); column < width - 2; column++, at++) {
      if (!Float.isNaN(z[at])) {
        float east = (z[at + 1] - z[at - 1]) * across;
        float south = (z[at + width] - z[at - width]) * down;
        float light =
            (LEVEL + (east + south) / 2) / (float) Math.sqrt(1 + east * east + south * south);
        picture.set(
            column,
            row,
            inks[(int) ((GREYS - 1) * (Float.isNaN(light) ? LEVEL : Math.max(0, light)))]);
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
