package org.sightline.internal.analysis.total;

/**
 * Where one sector's ray goes from a cell. Step i, from 1, ends on a row or column line between two
 * centres. Step 0 is the eye.
 */
interface Course {
  /** A step that ends within this many cells of a centre is moved onto it. */
  double SNAP = 1e-6;

  /**
   * Returns the number of the last step: the first that reaches the radius, or the last that the
   * field has room for.
   */
  int steps();

  /** The fractional columns east of the eye at which a step ends. */
  double column(int step);

  /** The fractional rows south of the eye at which a step ends. */
  double row(int step);

  /** Metres from the eye to a step's end. */
  double distance(int step);

  /** Returns a step's length in metres. The step must be 1 or later. */
  double length(int step);

  /**
   * Returns a sector's true width at a step, divided by the width that it would have in the plane.
   */
  double narrowing(int step);

  /**
   * Returns the most steps that stay on the grid for any observer of a row, from {@code
   * firstColumn} to {@code lastColumn}. Those are the first one's if the ray goes east, and else
   * the last one's.
   */
  int stepsOnGrid(int firstColumn, int lastColumn, int row);

  /**
   * Rounds a number of cells that is within {@link #SNAP} of a whole one, so that a void beside a
   * centre stays out of the sample at that centre.
   */
  static double snapped(double cells) {
    return Math.abs(cells - Math.rint(cells)) < SNAP ? Math.rint(cells) : cells;
  }
}
