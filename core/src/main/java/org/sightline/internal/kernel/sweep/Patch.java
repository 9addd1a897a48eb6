package org.sightline.internal.kernel.sweep;

/**
 * The input of a {@link StripKernel}: the part of a strip that lies in one slab of {@link
 * RingCells}. It begins with the ring before its own, which is ring 0. Positions are in cells of
 * the slab from the cell at {@link #origin}, and bins are numbered in the order of the slab.
 */
final class Patch {
  /** The number of bits after the point in {@link #firstCell} and {@link #cellPace}. */
  static final int POINT = 16;

  private static final int BINS = StripKernel.BINS;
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
  final float[] falls = new float[2 * BINS];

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

  /** Sets the values that are the same in all of a strip's patches. */
  void describe(Strip strip, Margins margins) {
    Octant octant = strip.octant;
    for (int bin = 0; bin < BINS; bin++) {
      double centre = strip.tangent(bin);
      double half = octant.sideSign * strip.halfWidth;
      falls[bin] = (float) octant.fall(centre);
      falls[BINS + bin] = (float) ((octant.fall(centre + half) - octant.fall(centre - half)) / 2);
    }
    heading = octant.sideSign;
    ringStride = octant.ringStride;
    eye = (float) octant.frame.geometry.eye().getElevation();
    lift = (float) octant.frame.lift;
    tiltMargin = (float) margins.tilt();
    heightMargin = (float) margins.height();
    slopeMargin = (float) margins.slope();
  }

  /** Sets the geometry of one of a strip's patches, with positions counted from a side. */
  void describe(Strip strip, int patch, int originSide) {
    this.originSide = originSide;
    int sign = strip.octant.sideSign;
    rings = strip.rings(patch);
    double perRing = strip.band.perRing[patch];
    Strip.Edge start = sign > 0 ? strip.inner : strip.outer;
    Strip.Edge end = sign > 0 ? strip.outer : strip.inner;
    double nearSpacing = sign * (end.positions[patch] - start.positions[patch]) / BINS;
    double farSpacing = sign * (end.positions[patch + 1] - start.positions[patch + 1]) / BINS;
    double near = sign * (start.positions[patch] - originSide) + nearSpacing / 2;
    double far = sign * (start.positions[patch + 1] - originSide) + farSpacing / 2;
    position = (float) near;
    positionPerBin = (float) nearSpacing;
    pace = (float) ((far - near) * perRing);
    pacePerBin = (float) ((farSpacing - nearSpacing) * perRing);
    // Bin 0's nearest cell must never be before the first cell read, so this rounds a little low.
    firstCell = (int) ((near + 0.499) * (1 << Patch.POINT));
    cellPace = (int) ((far - near) * perRing * (1 << Patch.POINT));
    double nearAlong = (start.alongs[patch] + end.alongs[patch]) / 2;
    double farAlong = (start.alongs[patch + 1] + end.alongs[patch + 1]) / 2;
    double sideways =
        (end.alongs[patch] - start.alongs[patch] + end.alongs[patch + 1] - start.alongs[patch + 1])
            / (2 * BINS);
    along = (float) (nearAlong - sideways * (BINS - 1) / 2);
    alongPerBin = (float) sideways;
    alongPace = (float) ((farAlong - nearAlong) * perRing);
    double cellsPerTangent = strip.cellsPerTangent(patch) + strip.cellsPerTangent(patch + 1);
    halfWidth = (float) (strip.halfWidth * cellsPerTangent / (nearAlong + farAlong));
    joinWeight = (float) (1.001 * strip.maxPace(patch) / 4 / nearAlong);
  }

  /** Returns the position of a bin's centre in a ring. */
  float centre(int ring, int bin) {
    return position + bin * positionPerBin + ring * (pace + bin * pacePerBin);
  }

  /** Returns the first cell that the kernel reads of a ring, counted from {@link #origin}. */
  int cell(int ring) {
    return (firstCell + ring * cellPace) >> POINT;
  }
}
