package org.sightline.internal.total;

/**
 * Where one sector's ray goes from a cell. Step i, from 1, ends on a row or column line between two
 * centres. Step 0 is the eye.
 */
interface Course {
  /** Cells by which a step's end may be moved onto a centre. */
  double SNAP = 1e-6;

  /** The first step that passes the radius, or the last that the field has room for. */
  int steps();

  /** The fractional columns east of the eye at which a step ends. */
  double column(int step);

  /** The fractional rows south of the eye at which a step ends. */
  double row(int step);

  /** Metres from the eye to a step's end. */
  double distance(int step);

  /** In metres, of a step from 1. */
  double length(int step);

  /** The true width of a sector at a step, over that of one in the plane. */
  double narrowing(int step);

  /** How many steps stay on the grid from the first column going east, or the last going west. */
  int stepsOnGrid(int firstColumn, int lastColumn, int row);

  /** Whole if it is so but for rounding, which keeps a void beside a centre out of its sample. */
  static double snapped(double cells) {
    return Math.abs(cells - Math.rint(cells)) < SNAP ? Math.rint(cells) : cells;
  }
}
