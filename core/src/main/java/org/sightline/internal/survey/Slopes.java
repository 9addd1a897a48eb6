package org.sightline.internal.survey;

import java.util.Arrays;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;

/**
 * Horn's slope of a surface, worked out for a cell when it is first asked for. A missing neighbour
 * is continued from the others, so that a plane has its own slope at edges and voids too.
 */
final class Slopes {
  private final float[] elevations;
  private final int width;
  private final int firstRow;
  private final Grid grid;
  // East and south in turn, NaN until known.
  private final float[] slopes;

  Slopes(Field surface, Grid grid) {
    elevations = surface.values();
    width = surface.window().width();
    firstRow = surface.window().row();
    this.grid = grid;
    slopes = new float[2 * elevations.length];
    Arrays.fill(slopes, Float.NaN);
  }

  /** The rise per metre eastward, at an index of the surface that is not on its edge. */
  double east(int at) {
    if (Float.isNaN(slopes[2 * at])) {
      measure(at);
    }
    return slopes[2 * at];
  }

  /** The rise per metre southward, once {@link #east} has been asked. */
  double south(int at) {
    return slopes[2 * at + 1];
  }

  private void measure(int at) {
    double west = step(at, -1, 0);
    double east = step(at, 1, 0);
    double north = step(at, -width, 0);
    double south = step(at, width, 0);
    double northWest = step(at, -width - 1, north + west);
    double northEast = step(at, -width + 1, north + east);
    double southWest = step(at, width - 1, south + west);
    double southEast = step(at, width + 1, south + east);
    double across = northEast + 2 * east + southEast - northWest - 2 * west - southWest;
    double down = southWest + 2 * south + southEast - northWest - 2 * north - northEast;
    int row = firstRow + at / width;
    slopes[2 * at] = (float) (across / (8 * grid.cellWidth(row)));
    slopes[2 * at + 1] = (float) (down / (8 * grid.cellHeight(row)));
  }

  /** How much higher a neighbour is, or its opposite is lower, or else the fallback. */
  private double step(int at, int offset, double fallback) {
    double step = (double) elevations[at + offset] - elevations[at];
    if (Double.isNaN(step)) {
      step = (double) elevations[at] - elevations[at - offset];
    }
    return Double.isNaN(step) ? fallback : step;
  }
}
