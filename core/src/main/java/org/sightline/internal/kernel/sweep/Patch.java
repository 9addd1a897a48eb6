package org.sightline.internal.kernel.sweep;

/**
 * The input of a {@link StripKernel}: the part of a strip that lies in one slab of {@link
 * RingCells}. It begins with the ring before its own, which is ring 0. Positions are in cells of
 * the slab from the cell at {@link #origin}, and bins are numbered in the order of the slab.
 */
final class Patch {
  /** The number of bits after the point in {@link #firstCell} and {@link #cellPace}. */
  static final int POINT = 16;

  private static final float[] NONE = {};

  float[] blockers = NONE;
  float[] ground = NONE;
  int origin;
  int ringStride;

  /** The side of the cell at {@link #origin}. */
  int originSide;

  /** The number of rings after ring 0. */
  int rings;

  // Each of these quantities is linear in the bin and in the ring: its value in bin 0 of ring 0,
  // and what a bin adds to it. Paces are what a ring adds.
  float position;
  float positionPerBin;
  float pace;
  float pacePerBin;
  float along;
  float alongPerBin;
  float alongPace;

  /** By bin, {@link Octant#fall} at its centre, and its change from there to the bin's end. */
  final float[] falls = new float[2 * StripKernel.BINS];

  // In fixed point, the first cell that the kernel reads of ring 0, and what a ring adds to it.
  int firstCell;
  int cellPace;

  /** Half of a bin's width in cells, divided by along. */
  float halfWidth;

  /** 1 if sightlines move toward the slab's later cells, and -1 if toward its earlier ones. */
  float heading;

  /** The factor that turns a change of tilt between two rings into a slope that covers it. */
  float joinWeight;

  /** The eye's elevation, and the height of a target above the ground, in metres. */
  float eye;

  float lift;

  // The three margins of Margins: a share of a cell's tilt, a share of its height above or below
  // the eye, and a slope.
  float tiltMargin;
  float heightMargin;
  float slopeMargin;

  /** Returns the position of a bin's centre in a ring. */
  float centre(int ring, int bin) {
    return position + bin * positionPerBin + ring * (pace + bin * pacePerBin);
  }

  /** Returns the first cell that the kernel reads of a ring, counted from {@link #origin}. */
  int cell(int ring) {
    return (firstCell + ring * cellPace) >> POINT;
  }
}
