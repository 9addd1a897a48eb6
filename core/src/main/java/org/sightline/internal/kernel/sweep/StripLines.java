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
  void addContenders(Strip strip, Bounds bounds, long swept) {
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
    double innerPace = (strip.position(patch, innerShare, 1) - error - base - inner) / rings;
    double outerPace = (strip.position(patch, outerShare, 1) + error - base - outer) / rings;
    int owners = (contenders | contenders << 1) & ((2 << rings) - 2);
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
    Octant octant = strip.octant;
    Margins margins = Margins.of(strip);
    horizon.confine(strip.lowest, strip.highest);
    for (int patch = strip.firstPatch; patch < strip.endPatch; patch++) {
      double floor = horizon.minSlope(strip.lowest, strip.highest, Horizon.OPEN);
      floor *= octant.span(floor > 0 ? strip.inner.tangent : strip.outer.tangent);
      if (!(strip.ceiling(patch, margins) < floor)) {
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
      int last = Math.min(octant.lastSide, (int) (outer + 1.001));
      for (int side = Math.max(octant.firstSide, (int) (inner + 0.999)); side <= last; side++) {
        double before = addCell(horizon, octant, ring, side);
        if (strip.covers(octant.direction(ring, side))) {
          judge(before, octant.frame, octant.x(ring, side), octant.y(ring, side), view);
        }
      }
      inner = octant.position(ring, strip.inner.tangent, inner);
    }
  }

  /** Adds the lines of a ring's cells from one side to another, as far as they are in the octant. */
  static void addCells(Horizon horizon, Octant octant, int ring, int firstSide, int lastSide) {
    int last = Math.min(lastSide, octant.lastSide);
    for (int side = Math.max(firstSide, octant.firstSide); side <= last; side++) {
      addCell(horizon, octant, ring, side);
    }
  }

  /** Returns the horizon's previous slope in the cell's direction, or NaN if the cell is void. */
  private static double addCell(Horizon horizon, Octant octant, int ring, int side) {
    Frame frame = octant.frame;
    int x = octant.x(ring, side);
    int y = octant.y(ring, side);
    double slope = frame.slope(x, y);
    return Double.isNaN(slope)
        ? slope
        : CellLines.add(
            horizon, frame.perspective, x, y, slope, frame.slope(x, y - 1), frame.slope(x - 1, y));
  }

  /** Marks a cell as visible if its target reaches a horizon of the given slope. */
  static void judge(double horizonSlope, Frame frame, int x, int y, View view) {
    frame.judge(view, x, y, horizonSlope * frame.perspective.span(x, y) - frame.groundRise(x, y));
  }
}
