package org.sightline.internal.kernel.sweep;

import java.util.Arrays;

/**
 * One ring of an octant while XDraw works on it. Entry 0 of each array is the cell before the
 * first, at the side of the tile, and entry j is the cell j - 1 further along.
 */
final class XdrawLine {
  /** Each cell's offset from the axis, in cells. */
  final double[] offsets;

  /**
   * The metres above {@link #eyeLevel} at which each cell appears level with the eye, given
   * curvature.
   */
  final double[] drops;

  final double[] blockers;
  final double[] ground;

  /** The kernel's result: the metres by which each cell's ground lies under the horizon. */
  final double[] depths;

  /** The horizon's slope at each cell of the ring before, in metres per ring. */
  double[] before;

  /** The horizon's slope at each cell of this ring, which the kernel fills in. */
  double[] after;

  /** This ring's distance from the eye, in cells. */
  double ring;

  /** The eye's elevation, plus the part of the drop that all cells of this ring share. */
  double eyeLevel;

  /** How far under the horizon the ground may lie for its target to be seen. */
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
