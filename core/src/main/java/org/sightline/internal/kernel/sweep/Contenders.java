package org.sightline.internal.kernel.sweep;

/**
 * Adds to the exact horizon those grid lines of a filtered {@link Strip} that may be on it. In
 * every direction they are added in order of distance, as {@link EnvelopeSweep} adds them, and only
 * lines that are clearly under another are left out. So both sweeps build the same horizon.
 */
final class Contenders {
  private final Horizon horizon;
  private final HorizonBounds bounds;
  // By ring of a patch, a bit for each side whose cell owns a contending line: one along the ring,
  // or one that joins it to the ring before.
  private final long[] alongRing = new long[RingCells.RINGS + 1];
  private final long[] joining = new long[RingCells.RINGS + 1];

  Contenders(Horizon horizon, HorizonBounds bounds) {
    this.horizon = horizon;
    this.bounds = bounds;
  }

  /** Adds a strip's lines. {@code swept} has a bit for each patch that has a record. */
  void add(Strip strip, long swept) {
    horizon.confine(strip.lowest, strip.highest);
    for (long left = swept; left != 0; left &= left - 1) {
      int patch = Long.numberOfTrailingZeros(left);
      int base = (int) strip.inner.positions[patch] - 1;
      int rings = 0;
      for (int bins = bounds.contendingBins(patch); bins != 0; bins &= bins - 1) {
        rings |= select(strip, patch, Integer.numberOfTrailingZeros(bins), base);
      }
      for (; rings != 0; rings &= rings - 1) {
        int step = Integer.numberOfTrailingZeros(rings);
        addRing(strip.octant, strip.band.ends[patch] + step, base, alongRing[step], joining[step]);
        alongRing[step] = 0;
        joining[step] = 0;
      }
    }
    horizon.release();
  }

  /**
   * Selects the lines of a patch that cross a bin and have an end above its lower bound. Returns a
   * bit for each ring that has any.
   *
   * @param base the side of the lowest bit in {@link #alongRing} and {@link #joining}
   */
  private int select(Strip strip, int patch, int bin, int base) {
    Octant octant = strip.octant;
    int rings = strip.rings(patch);
    double error = strip.band.distortion.position();
    double innerShare = (double) strip.fromInner(bin) / StripKernel.BINS;
    double outerShare = innerShare + 1.0 / StripKernel.BINS;
    double inner = strip.position(patch, innerShare, 0);
    double outer = strip.position(patch, outerShare, 0);
    double innerPace = (strip.position(patch, innerShare, 1) - inner) * strip.band.perRing[patch];
    double outerPace = (strip.position(patch, outerShare, 1) - outer) * strip.band.perRing[patch];
    double atAxis = bounds.underAtAxis(strip, bin);
    double perTangent = bounds.underPerTangent(strip, bin);
    int selected = 0;
    int owners = HorizonBounds.owners(bounds.contenders(patch, rings + 1, bin), rings);
    for (; owners != 0; owners &= owners - 1) {
      int step = Integer.numberOfTrailingZeros(owners);
      int ring = strip.band.ends[patch] + step;
      // The bin crosses the joining lines from the first side to the one before the last, and the
      // lines along the ring from a later side to the last.
      int first = (int) (inner + (step - 1) * innerPace - error + 1);
      int later = (int) (inner + step * innerPace - error + 1);
      int last = (int) (outer + step * outerPace + error) + 1;
      int from = Math.max(first, octant.firstSide);
      int to = Math.min(last, octant.lastSide);
      if (from <= to) {
        long own =
            cellsAbove(octant, ring, ring, from - 1, to, atAxis, perTangent) << (from - 1 - base);
        long nearer =
            cellsAbove(octant, ring, ring - 1, from, to, atAxis, perTangent) << (from - base);
        long inOctant = (2L << (to - base)) - (1L << (from - base));
        long along = (own | own << 1) & inOctant & -(1L << (later - base));
        long join = (own | nearer) & inOctant & ((1L << (last - base)) - 1);
        alongRing[step] |= along;
        joining[step] |= join;
        selected |= (int) (-(along | join) >>> 63) << step;
      }
    }
    return selected;
  }

  /**
   * Returns a bit for each of a ring's cells, from one side to another, that is above the line
   * {@code atAxis + perTangent * tangent}. A void cell may have either bit.
   *
   * @param owner a ring whose slab has the cells
   */
  private static long cellsAbove(
      Octant octant, int owner, int ring, int from, int to, double atAxis, double perTangent) {
    int slab = octant.slabOf(owner);
    float[] cells = octant.blockers.exact(slab);
    long found = 0;
    for (int side = to, at = octant.index(slab, ring, to); side >= from; side--) {
      Octant.Place place = octant.place(ring, side);
      double under = atAxis * place.along() + perTangent * place.across();
      double depth = under + place.eyeLevel() - cells[at];
      found = found << 1 | Double.doubleToRawLongBits(depth) >>> 63;
      at -= octant.sideSign;
    }
    return found;
  }

  private void addRing(Octant octant, int ring, int base, long along, long join) {
    Perspective perspective = octant.frame.perspective;
    int slab = octant.slabOf(ring);
    float[] cells = octant.blockers.exact(slab);
    boolean turned = octant.ringsAreColumns;
    long columnLines = turned ? along : join;
    long rowLines = turned ? join : along;
    int columnStep = turned ? octant.ringStride : octant.sideSign;
    int rowStep = turned ? octant.sideSign : octant.ringStride;
    for (long left = along | join; left != 0; left &= left - 1) {
      int side = base + Long.numberOfTrailingZeros(left);
      int at = octant.index(slab, ring, side);
      int x = octant.x(ring, side);
      int y = octant.y(ring, side);
      double slope = octant.frame.slope(cells[at], x, y);
      if (Double.isNaN(slope)) {
        continue;
      }
      double direction = perspective.direction(x, y);
      if ((columnLines & Long.lowestOneBit(left)) != 0) {
        double before = octant.frame.slope(cells[at - rowStep], x, y - 1);
        CellLines.addColumnLine(horizon, perspective, x, y, direction, slope, before);
      }
      if ((rowLines & Long.lowestOneBit(left)) != 0) {
        double before = octant.frame.slope(cells[at - columnStep], x - 1, y);
        CellLines.addRowLine(horizon, perspective, x, y, direction, slope, before);
      }
    }
  }
}
