package org.sightline.internal.base.grid;

import java.util.Arrays;

/**
 * The slope of a surface by Horn's 3 x 3 formula ("Hill shading and the reflectance map",
 * Proceedings of the IEEE 69(1), 1981). A missing neighbour is extrapolated from the others, so
 * that a plane gets its correct slope even next to edges and voids.
 *
 * <p>GDAL's slope is not used because it assumes one cell size for all rows and computes every
 * cell. This class computes a cell only on demand.
 */
public final class Slopes {
  private final float[] elevations;
  private final int width;
  private final int firstRow;
  private final Grid grid;
  // Two entries per cell: the eastward slope, then the southward slope. NaN until computed.
  private final float[] slopes;

  public Slopes(Field surface, Grid grid) {
    elevations = surface.values();
    width = surface.window().width();
    firstRow = surface.window().row();
    this.grid = grid;
    slopes = new float[2 * elevations.length];
    Arrays.fill(slopes, Float.NaN);
  }

  /** Computes the slopes at cell indexes [from, end). None may be on the surface's edge. */
  public void prepare(int from, int end) {
    for (int at = from; at < end; at++) {
      if (Float.isNaN(slopes[2 * at])) {
        measure(at);
      }
    }
  }

  /** Returns the eastward rise per metre at a cell index. Call {@link #prepare} first. */
  public float east(int at) {
    return slopes[2 * at];
  }

  /** Returns the southward rise per metre at a cell index. Call {@link #prepare} first. */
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
   * Returns a neighbour's elevation minus the cell's. If the neighbour is void, the difference is
   * extrapolated from the opposite neighbour. If both are void, returns {@code fallback}.
   */
  private double riseTo(int at, int offset, double fallback) {
    double rise = (double) elevations[at + offset] - elevations[at];
    if (Double.isNaN(rise)) {
      rise = (double) elevations[at] - elevations[at - offset];
    }
    return Double.isNaN(rise) ? fallback : rise;
  }
}
