package org.sightline.internal.kernel.sweep;

/**
 * Adds a {@link Strip}'s grid lines to the exact horizon. In every direction they are added in order
 * of distance, as {@link EnvelopeSweep} adds them, and only lines that are clearly under another are
 * left out. So both sweeps build the same horizon.
 */
final class StripLines {
  private final Horizon horizon;
  // By ring of a patch, a bit for each side whose cell's lines may be on the horizon.
  private final long[] sides = new long[RingCells.RINGS + 1];

  StripLines(Horizon horizon) {
    this.horizon = horizon;
  }

  /**
   * Adds the lines of the rings that the filter did not rule out.
   *
   * @param swept a bit for each patch that has a record in {@code bounds}
   */
  void addContenders(Strip strip, HorizonBounds bounds, long swept) {
    horizon.confine(strip.lowest, strip.highest);
    for (long left = swept; left != 0; left &= left - 1) {
      int patch = Long.numberOfTrailingZeros(left);
      int base = (int) strip.inner.positions[patch] - 1;
      int rings = 0;
      for (int bin = 0; bin < StripKernel.BINS; bin++) {
        int contenders = bounds.contenders(patch, strip.rings(patch) + 1, bin);
        if (contenders != 0) {
          rings |= selectCells(strip, patch, bin, contenders, base);
        }
      }
      for (; rings != 0; rings &= rings - 1) {
        int step = Integer.numberOfTrailingZeros(rings);
        for (long cells = sides[step]; cells != 0; ) {
          int first = Long.numberOfTrailingZeros(cells);
          int end = first + Long.numberOfTrailingZeros(~(cells >>> first));
          int ring = strip.band.ends[patch] + step;
          addCells(horizon, strip.octant, ring, base + first, base + end - 1);
          cells &= -1L << end;
        }
        sides[step] = 0;
      }
    }
    horizon.release();
  }

  /** Adds to {@link #sides} the cells that own a bin's contending lines, and returns their rings. */
  private int selectCells(Strip strip, int patch, int bin, int contenders, int base) {
    int rings = strip.rings(patch);
    double error = strip.band.distortion.position();
    double innerShare = (double) strip.fromInner(bin) / StripKernel.BINS;
    double outerShare = innerShare + 1.0 / StripKernel.BINS;
    double inner = strip.position(patch, innerShare, 0) - error - base;
    double outer = strip.position(patch, outerShare, 0) + error - base;
    double innerPace = (strip.position(patch, innerShare, 1) - error - base - inner) * strip.band.perRing[patch];
    double outerPace = (strip.position(patch, outerShare, 1) + error - base - outer) * strip.band.perRing[patch];
    int owners = HorizonBounds.owners(contenders, rings);
    for (int left = owners; left != 0; left &= left - 1) {
      int step = Integer.numberOfTrailingZeros(left);
      // The bin crosses the lines from the ring before at these sides. The next side owns the line
      // along the ring, which is needed only if the ring itself contends.
      int first = (int) (inner + (step - 1) * innerPace) + 1;
      int last = (int) (outer + step * outerPace) + (contenders >> step & 1);
      sides[step] |= (2L << last) - (1L << first);
    }
    return owners;
  }

  /** Sweeps a strip without the filter: tests each of its cells, and adds all of their lines. */
  void sweepAll(Strip strip, View view) {
    Margins margins = Margins.of(strip);
    horizon.confine(strip.lowest, strip.highest);
    for (int patch = strip.firstPatch; patch < strip.endPatch; patch++) {
      if (!(strip.ceiling(patch, margins) < strip.floor(horizon))) {
        sweepPatch(strip, patch, view);
      }
    }
    horizon.release();
  }

  private void sweepPatch(Strip strip, int patch, View view) {
    Octant octant = strip.octant;
    double inner = strip.inner.positions[patch];
    double outer = strip.outer.positions[patch];
    for (int ring = strip.band.ends[patch] + 1; ring <= strip.band.ends[patch + 1]; ring++) {
      outer = octant.position(ring, strip.outer.tangent, outer);
      int first = Math.max(octant.firstSide, (int) (inner + 0.999));
      int last = Math.min(octant.lastSide, (int) (outer + 1.001));
      if (first <= last) {
        octant.prepare(octant.slabOf(ring), first - 1, last);
      }
      for (int side = first; side <= last; side++) {
        double before = addCells(horizon, octant, ring, side, side);
        if (strip.covers(octant.direction(ring, side)) && reaches(before, octant, ring, side)) {
          view.visible.set(octant.frame.cell(octant.x(ring, side), octant.y(ring, side)));
        }
      }
      inner = octant.position(ring, strip.inner.tangent, inner);
    }
  }

  /**
   * Adds the lines of a ring's cells from one side to another, as far as they are in the octant.
   * Returns the horizon's previous slope in the last cell's direction, or NaN if that cell is void.
   */
  static double addCells(Horizon horizon, Octant octant, int ring, int firstSide, int lastSide) {
    int first = Math.max(firstSide, octant.firstSide);
    int last = Math.min(lastSide, octant.lastSide);
    double before = Double.NaN;
    if (first > last) {
      return before;
    }
    int slab = octant.slabOf(ring);
    float[] cells = octant.blockers.exact(slab);
    int at = octant.index(slab, ring, first - 1);
    double beside = slope(octant, cells[at], ring, first - 1);
    for (int side = first; side <= last; side++) {
      at += octant.sideSign;
      double slope = slope(octant, cells[at], ring, side);
      double nearer = slope(octant, cells[at - octant.ringStride], ring - 1, side);
      boolean turned = octant.ringsAreColumns;
      before =
          Double.isNaN(slope)
              ? slope
              : CellLines.add(
                  horizon,
                  octant.frame.perspective,
                  octant.x(ring, side),
                  octant.y(ring, side),
                  slope,
                  turned ? beside : nearer,
                  turned ? nearer : beside);
      beside = slope;
    }
    return before;
  }

  private static double slope(Octant octant, float elevation, int ring, int side) {
    return octant.frame.slope(elevation, octant.x(ring, side), octant.y(ring, side));
  }

  /** Returns whether a cell's target reaches a horizon of the given slope. */
  static boolean reaches(double horizonSlope, Octant octant, int ring, int side) {
    Frame frame = octant.frame;
    int x = octant.x(ring, side);
    int y = octant.y(ring, side);
    return horizonSlope * frame.perspective.span(x, y) - frame.groundRise(x, y) <= frame.lift;
  }
}
