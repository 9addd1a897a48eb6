package org.sightline.internal.kernel.sweep;

/** Takes a {@link Strip} through its patches with a {@link StripKernel}. */
final class StripFilter {
  private static final int BINS = StripKernel.BINS;

  final HorizonBounds bounds = new HorizonBounds();

  private final Patch input = new Patch();
  private final Doubts doubts = new Doubts(bounds);
  private final Marks marks;

  // A bit for each patch of the current strip that was swept. The others are under the horizon.
  private long swept;

  StripFilter(Marks marks) {
    this.marks = marks;
  }

  /** Returns a bit for each patch of the last strip that has a record in the {@link #bounds}. */
  long swept() {
    return swept;
  }

  /**
   * Marks a strip's visible cells. Returns false if it gave up, because the strip does not suit the
   * filter or has too many cells in doubt. The cells that it marked are visible even so.
   *
   * @param entering the horizon of all terrain before the strip's band
   */
  boolean sweep(Strip strip, Horizon entering, StripKernel kernel, View view) {
    Margins margins = Margins.of(strip);
    double floor = strip.floor(entering);
    swept = 0;
    boolean inView = false;
    for (int patch = strip.firstPatch; patch < strip.endPatch; patch++) {
      // A patch that follows visible cells is seldom hidden, and testing that would be wasted.
      if (!inView) {
        double ceiling = strip.ceiling(patch, margins);
        if (ceiling < floor || ceiling == Double.NEGATIVE_INFINITY) {
          continue;
        }
      }
      if (swept == 0) {
        encloseHorizon(strip, entering, margins);
        describeStrip(strip, margins);
        doubts.begin(strip, entering, view);
      }
      swept |= 1L << patch;
      if (!strip.fits(patch) || !sweepPatch(strip, patch, kernel)) {
        return false;
      }
      inView = kernel.visible[1] != 0;
      floor = inView ? floor : Math.max(floor, bounds.floor());
    }
    return true;
  }

  /** Starts the bounds from the exact horizon. */
  private void encloseHorizon(Strip strip, Horizon entering, Margins margins) {
    Octant octant = strip.octant;
    Band band = strip.band;
    float[] lines = bounds.lines;
    for (int i = 0; i < BINS; i++) {
      int bin = strip.fromInner(i);
      double centre = strip.tangent(bin);
      // A cell's true direction may be an overlap beyond the bin that it is tested in.
      double one = octant.direction(centre - strip.halfWidth - strip.overlap);
      double other = octant.direction(centre + strip.halfWidth + strip.overlap);
      Horizon.Enclosure horizon =
          entering.enclose(
              Math.max(band.lowest, Math.min(one, other)),
              Math.min(band.highest, Math.max(one, other)));
      double start = centre - octant.sideSign * strip.halfWidth;
      double end = centre + octant.sideSign * strip.halfWidth;
      double overStart = slope(octant, horizon.over(), horizon.tilt(), start);
      double overEnd = slope(octant, horizon.over(), horizon.tilt(), end);
      double overMargin = margin(strip, margins, overStart, overEnd);
      boolean open = horizon.over() == Horizon.OPEN;
      lines[HorizonBounds.OVER_START + bin] = open ? HorizonBounds.OPEN : (float) (overStart + overMargin);
      lines[HorizonBounds.OVER_END + bin] = open ? HorizonBounds.OPEN : (float) (overEnd + overMargin);
      double underStart = slope(octant, horizon.under(), horizon.tilt(), start);
      double underEnd = slope(octant, horizon.under(), horizon.tilt(), end);
      double middle = (underStart + underEnd) / 2 - margin(strip, margins, underStart, underEnd);
      boolean partlyOpen = horizon.under() == Horizon.OPEN;
      lines[HorizonBounds.UNDER_MIDDLE + bin] = partlyOpen ? HorizonBounds.OPEN : (float) middle;
      lines[HorizonBounds.UNDER_RISE + bin] = partlyOpen ? 0 : (float) ((underEnd - underStart) / 2);
    }
  }

  /** Converts the horizon's line {@code level + tilt * direction} to a slope of the octant. */
  private static double slope(Octant octant, double level, double tilt, double tangent) {
    return level * octant.span(tangent) + tilt * octant.rowward(tangent);
  }

  private static double margin(Strip strip, Margins margins, double atStart, double atEnd) {
    return Math.abs(atEnd - atStart) * strip.overlap / (2 * strip.halfWidth)
        + Math.max(Math.abs(atStart), Math.abs(atEnd)) * margins.height()
        + margins.slope();
  }

  /** Sets the parts of the kernel's input that are the same in all of a strip's patches. */
  private void describeStrip(Strip strip, Margins margins) {
    Octant octant = strip.octant;
    for (int bin = 0; bin < BINS; bin++) {
      double centre = strip.tangent(bin);
      double half = octant.sideSign * strip.halfWidth;
      input.falls[bin] = (float) octant.fall(centre);
      input.falls[BINS + bin] =
          (float) ((octant.fall(centre + half) - octant.fall(centre - half)) / 2);
    }
    input.heading = octant.sideSign;
    input.ringStride = octant.ringStride;
    input.eye = (float) octant.frame.geometry.eye().getElevation();
    input.lift = (float) octant.frame.lift;
    input.tiltMargin = (float) margins.tilt();
    input.heightMargin = (float) margins.height();
    input.slopeMargin = (float) margins.slope();
  }

  /** Marks a patch's visible cells, and returns false if it gave up. */
  private boolean sweepPatch(Strip strip, int patch, StripKernel kernel) {
    Octant octant = strip.octant;
    int ringBefore = strip.band.ends[patch];
    // The sides from first to last cover all that the kernel reads, whichever way it goes.
    int firstSide = (int) strip.inner.positions[patch] - BINS - 2;
    int lastSide = (int) strip.outer.positions[patch + 1] + BINS + 2;
    int slab = octant.slabOf(ringBefore + 1);
    int found = octant.prepare(slab, firstSide, lastSide);
    if ((found & RingCells.HAS_WILD_VALUES) != 0) {
      return false;
    }
    input.blockers = octant.blockers.filled(slab);
    input.ground = octant.ground.filled(slab);
    input.originSide = octant.sideSign > 0 ? firstSide : lastSide;
    input.origin = octant.index(slab, ringBefore, input.originSide);
    describePatch(strip, patch);
    kernel.sample(input, bounds.records, patch * HorizonBounds.PER_PATCH);
    if ((found & RingCells.HAS_VOIDS) != 0) {
      omitVoids(octant.blockers.exact(slab), kernel);
    }
    if (strip.inner.positions[patch] < octant.firstSide + 1
        || strip.outer.positions[patch + 1] > octant.lastSide - 1) {
      omitOutside(octant, kernel);
    }
    int anyDoubts =
        kernel.test(input.rings, bounds.lines, bounds.records, patch * HorizonBounds.PER_PATCH);
    if ((kernel.visible[0] | kernel.visible[1]) != 0) {
      if (strip.endsAtDiagonal()) {
        dropCellsBeyondDiagonal(strip, patch, kernel.visible);
      }
      int originCell = octant.eyeSide + octant.sideSign * input.originSide;
      marks.add(ringBefore, originCell, input, kernel.visible);
    }
    return anyDoubts == 0 || doubts.settle(patch, swept, input, kernel);
  }

  /** Keeps out of the lower bound the lines that exist only because a void was filled. */
  private void omitVoids(float[] exact, StripKernel kernel) {
    for (int ring = 0; ring <= input.rings; ring++) {
      int start = input.origin + ring * input.ringStride;
      for (int bin = 0; bin < BINS; bin++) {
        float centre = input.centre(ring, bin);
        // A bin reaches less than half a cell from its centre.
        int before = start + (int) (centre - 0.4999f);
        int after = start + (int) (centre + 0.4999f) + 1;
        if (Float.isNaN(exact[before] + exact[before + 1] + exact[after])) {
          kernel.omitFromLowerBound(ring, bin);
        }
      }
    }
  }

  /**
   * Keeps out of the lower bound the lines beyond the octant's sides. Those before its first side
   * may be padding. Those after its last are in another tile, where the sightlines that reach them
   * still need the lines that they would rule out.
   */
  private void omitOutside(Octant octant, StripKernel kernel) {
    float first = octant.firstSide - input.originSide - 0.5f;
    float last = octant.lastSide - input.originSide - 0.5f;
    for (int bin = 0; bin < BINS; bin++) {
      int rings = input.rings;
      for (int ring = 0; ring <= rings && input.heading * input.centre(ring, bin) < first; ring++) {
        kernel.omitFromLowerBound(ring, bin);
      }
      for (int ring = rings; ring >= 0 && input.heading * input.centre(ring, bin) > last; ring--) {
        kernel.omitFromLowerBound(ring, bin);
      }
    }
  }

  private void describePatch(Strip strip, int patch) {
    int originSide = input.originSide;
    int sign = strip.octant.sideSign;
    int rings = strip.rings(patch);
    double perRing = strip.band.perRing[patch];
    Strip.Edge start = sign > 0 ? strip.inner : strip.outer;
    Strip.Edge end = sign > 0 ? strip.outer : strip.inner;
    double nearSpacing = sign * (end.positions[patch] - start.positions[patch]) / BINS;
    double farSpacing = sign * (end.positions[patch + 1] - start.positions[patch + 1]) / BINS;
    double near = sign * (start.positions[patch] - originSide) + nearSpacing / 2;
    double far = sign * (start.positions[patch + 1] - originSide) + farSpacing / 2;
    input.rings = rings;
    input.position = (float) near;
    input.positionPerBin = (float) nearSpacing;
    input.pace = (float) ((far - near) * perRing);
    input.pacePerBin = (float) ((farSpacing - nearSpacing) * perRing);
    // Bin 0's nearest cell must never be before the first cell read, so this rounds a little low.
    input.firstCell = (int) ((near + 0.499) * (1 << Patch.POINT));
    input.cellPace = (int) ((far - near) * perRing * (1 << Patch.POINT));
    double nearAlong = (start.alongs[patch] + end.alongs[patch]) / 2;
    double farAlong = (start.alongs[patch + 1] + end.alongs[patch + 1]) / 2;
    double alongPerBin =
        (end.alongs[patch] - start.alongs[patch] + end.alongs[patch + 1] - start.alongs[patch + 1])
            / (2 * BINS);
    input.along = (float) (nearAlong - alongPerBin * (BINS - 1) / 2);
    input.alongPerBin = (float) alongPerBin;
    input.alongPace = (float) ((farAlong - nearAlong) * perRing);
    double cellsPerTangent = strip.cellsPerTangent(patch) + strip.cellsPerTangent(patch + 1);
    input.halfWidth = (float) (strip.halfWidth * cellsPerTangent / (nearAlong + farAlong));
    input.joinWeight = (float) (1.001 * strip.maxPace(patch) / 4 / nearAlong);
  }

  /**
   * Unmarks the cells that the last bin's overlap takes from the other octant. This octant knows
   * nothing of the horizon in their directions.
   */
  private void dropCellsBeyondDiagonal(Strip strip, int patch, long[] visible) {
    Octant octant = strip.octant;
    for (int i = 1; i <= input.rings; i++) {
      int side = (int) (strip.position(patch, 1, i * strip.band.perRing[patch]) + 0.5);
      int bit = octant.sideSign * (side - input.originSide) - input.cell(i);
      if (bit >= 0
          && bit < BINS
          && side <= octant.lastSide
          && side >= octant.firstSide
          && !strip.band.covers(octant.direction(strip.band.ends[patch] + i, side))) {
        visible[(i - 1) / Long.BYTES] &= ~(1L << ((i - 1) % Long.BYTES * Byte.SIZE + bit));
      }
    }
  }
}
