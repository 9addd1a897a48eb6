package org.sightline.internal.kernel.sweep;

import java.util.Arrays;

/**
 * The working arrays for one ring (a row or column) of an XDraw octant. In each array, entry 1 is
 * the ring's first cell in this tile, and entry 0 is the cell just before it.
 */
final class XdrawLine {
  /** Each cell's offset along the ring from the eye's row or column, in cells. */
  final double[] offsets;

  /** Each cell's curvature drop, in metres, less the part that {@link #eyeLevel} includes. */
  final double[] drops;

  final double[] blockers;
  final double[] ground;

  /** The kernel's result: how far each cell's ground lies below the horizon, in metres. */
  final double[] depths;

  /** The horizon's slope at each cell of the previous ring, in metres per ring. */
  double[] before;

  /** The horizon's slope at each cell of this ring, which the kernel fills in. */
  double[] after;

  /** This ring's distance from the eye, in cells. */
  double ring;

  /** The eye's elevation plus the part of the curvature drop that all cells of this ring share. */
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
