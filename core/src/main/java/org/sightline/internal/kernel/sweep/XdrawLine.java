package org.sightline.internal.kernel.sweep;

import java.util.Arrays;

/**
 * The working arrays for one ring of XDraw: the row or column of an octant at one distance from the
 * eye. In each array, entry 1 is the ring's first cell in this tile, and entry 0 is the cell just
 * before it.
 */
final class XdrawLine {
  /** Each cell's distance along this line of cells from the eye's row or column, in cells. */
  final double[] offsets;

  /** Each cell's curvature drop in metres, less the shared part that {@link #eyeLevel} includes. */
  final double[] drops;

  final double[] blockers;
  final double[] ground;

  /** The kernel's result: how far each cell's ground lies below the horizon, in metres. */
  final double[] depths;

  /** The horizon's slope, in metres per step, at each cell of the line one step nearer the eye. */
  double[] before;

  /** The horizon's slope at each cell of this row or column, which the kernel fills in. */
  double[] after;

  /** The distance of this row or column from the eye, in cells. */
  double ring;

  /** The eye's elevation plus the drop due to the earth's curvature that all cells share. */
  double eyeLevel;

  /** The maximum depth of the ground below the horizon, in metres, at which a target is visible. */
  double lift;

  XdrawLine(int length, boolean separateGround) {
    offsets = new double[length];
    drops = new double[length];
    blockers = new double[length];
    ground = separateGround ? new double[length] : blockers;
    depths = new double[length];
    before = new double[length];
    after = new double[length];
    Arrays.fill(before, Horizon.OPEN);
    Arrays.fill(after, Horizon.OPEN);
  }
}
