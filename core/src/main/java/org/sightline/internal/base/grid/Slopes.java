package org.sightline.internal.base.grid;

import java.util.Arrays;

/**
 * The slope of a surface by Horn's 3 x 3 formula ("Hill shading and the reflectance map",
 * Proceedings of the IEEE 69(1), 1981). A missing neighbour is continued from the others, so that a
 * plane has its own slope at edges and voids too.
 *
 * <p>GDAL's slope is not used because it has one cell size for all rows and does every cell,
 * whereas here a cell is worked out when it is first asked for.
 */
public final class Slopes {
  private final float[] elevations;
  private final int width;
  private final int firstRow;
  private final Grid grid;
  // Each cell's eastward and then southward slope, or NaN until they are known.
  private final float[] slopes;

  public Slopes(Field surface, Grid grid) {
    elevations = surface.values();
    width = surface.window().width();
    firstRow = surface.window().row();
    this.grid = grid;
    slopes = new float[2 * elevations.length];
    Arrays.fill(slopes, Float.NaN);
  }

  /** Works out the slopes of a run of the surface's cells, none of which may be on its edge. */
  public void prepare(int from, int end) {
    for (int at = from; at < end; at++) {
      if (Float.isNaN(slopes[2 * at])) {
        measure(at);
      }
    }
  }

  /** Returns the rise per metre eastward at a prepared index. */
  public float east(int at) {
    return slopes[2 * at];
  }

  /** Returns the rise per metre southward at a prepared index. */
  public float south(int at) {
    return slopes[2 * at + 1];
  }

  private void measure(int at) {
    double west = riseTo(at, -1, 0);
    double east = riseTo(at, 1, 0);
    double north = riseTo(at, -width, 0);
    double south = riseTo(at, width, 0);
    double northWest = riseTo(at, -width - 1, north + west);
    double northEast = riseTo(at, -width + 1, north + east);
    double southWest = riseTo(at, width - 1, south + west);
    double southEast = riseTo(at, width + 1, south + east);
    double across = northEast + 2 * east + southEast - northWest - 2 * west - southWest;
    double down = southWest + 2 * south + southEast - northWest - 2 * north - northEast;
    int row = firstRow + at / width;
    slopes[2 * at] = (float) (across / (8 * grid.cellWidth(row)));
    slopes[2 * at + 1] = (float) (down / (8 * grid.cellHeight(row)));
  }

  /**
   * Returns how much higher a neighbour is than the cell. If it is void, that is how much lower the
   * opposite neighbour is, and if both are void, the fallback.
   */
  private double riseTo(int at, int offset, double fallback) {
    double rise = (double) elevations[at + offset] - elevations[at];
    if (Double.isNaN(rise)) {
      rise = (double) elevations[at] - elevations[at - offset];
    }
    return Double.isNaN(rise) ? fallback : rise;
  }
}
