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
        bounds.enclose(strip, entering, margins);
        input.describe(strip, margins);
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
    input.describe(strip, patch, octant.sideSign > 0 ? firstSide : lastSide);
    input.origin = octant.index(slab, ringBefore, input.originSide);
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
