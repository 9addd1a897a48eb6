package org.sightline.internal.analysis.total;

import org.sightline.internal.base.grid.Window;

/**
 * The path of one ray from an observer's cell, as a sequence of steps. Step 0 is the eye. Each
 * later step ends on a row or column line, between two cell centres.
 */
interface Course {
  /** A step that ends within this many cells of a cell centre is moved to that centre. */
  double SNAP = 1e-6;

  /**
   * Returns a number of steps that takes every observer in {@code cells} to the radius, or beyond
   * the edge of the loaded terrain.
   */
  int stepsFrom(Window cells);

  /** Returns how many columns east of the eye a step ends, which may be fractional. */
  double column(int step);

  /** Returns how many rows south of the eye a step ends, which may be fractional. */
  double row(int step);

  /** Returns the distance in metres from the eye to the end of a step. */
  double distance(int step);

  /** Returns a step's length in metres. The step must be 1 or later. */
  double length(int step);

  /**
   * Returns the factor by which the globe's curvature narrows the ray's sector (the wedge of ground
   * that the ray represents) at a step. It is 1 on a flat plane.
   */
  double narrowing(int step);

  /**
   * Returns the maximum number of steps that stay on the grid, over the observers of a row from
   * {@code firstColumn} to {@code lastColumn}. The maximum occurs at {@code firstColumn} if the ray
   * goes east, and otherwise at {@code lastColumn}.
   */
  int stepsOnGrid(int firstColumn, int lastColumn, int row);

  /**
   * Rounds {@code cells} to an integer if it is within {@link #SNAP} of one. A sample at a cell
   * centre then does not interpolate with a neighbouring cell, which might be void.
   */
  static double snapped(double cells) {
    return Math.abs(cells - Math.rint(cells)) < SNAP ? Math.rint(cells) : cells;
  }
}
