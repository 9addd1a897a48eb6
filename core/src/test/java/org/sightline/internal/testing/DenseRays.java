package org.sightline.internal.testing;

import org.sightline.internal.base.grid.Window;

/** A reference for the visible volume on a grid of square cells, which shares no code with it. */
public final class DenseRays {
  private DenseRays() {}

  /** The air under each ray's skyline and over its horizon, in thin rings on bilinear terrain. */
  public static double volume(Land land, BruteForce geometry) {
    double side = land.grid().cellWidth(0);
    int rays = 1440;
    double step = 0.25;
    double volume = 0;
    for (int ray = 0; ray < rays; ray++) {
      double east = Math.sin(2 * Math.PI * (ray + 0.5) / rays);
      double south = Math.cos(2 * Math.PI * (ray + 0.5) / rays);
      double horizon = Double.NEGATIVE_INFINITY;
      double under = 0;
      double whole = 0;
      for (double cells = step / 2; ; cells += step) {
        double metres = side * cells;
        double rise =
            bilinear(
                    land,
                    geometry.eye().column() + east * cells,
                    geometry.eye().row() + south * cells)
                - geometry.elevation()
                - geometry.curvature() * metres * metres;
        if (Double.isNaN(rise)) {
          break;
        }
        horizon = Math.max(horizon, rise / metres);
        double weight = metres * metres * side * step * 2 * Math.PI / rays;
        under += horizon * weight;
        whole += weight;
      }
      volume += whole == 0 ? 0 : horizon * whole - under;
    }
    return volume;
  }

  private static double bilinear(Land land, double column, double row) {
    int c = (int) Math.floor(column);
    int r = (int) Math.floor(row);
    Window all = land.elevations().window();
    if (!all.contains(c, r) || !all.contains(c + 1, r + 1)) {
      return Double.NaN;
    }
    float[] values = land.elevations().values();
    int top = all.index(c, r);
    int bottom = top + all.width();
    double upper = values[top] + (values[top + 1] - values[top]) * (column - c);
    double lower = values[bottom] + (values[bottom + 1] - values[bottom]) * (column - c);
    return upper + (lower - upper) * (row - r);
  }
}
