package org.sightline.internal.kernel.sweep;

/** Sweeps a {@link Strip} against the exact horizon, where the filter has given up. */
final class StripLines {
  private final Horizon horizon;

  StripLines(Horizon horizon) {
    this.horizon = horizon;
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
