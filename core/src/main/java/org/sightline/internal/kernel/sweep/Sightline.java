package org.sightline.internal.kernel.sweep;

/** The line from the eye to the target in one cell of an {@link Octant}, for exact tests. */
record Sightline(Octant octant, int ring, int side, double tangent, double slope) {
  /** Returns the line to a cell that has been {@linkplain RingCells#prepare prepared}. */
  static Sightline to(Octant octant, int ring, int side) {
    int slab = octant.slabOf(ring);
    float ground = octant.ground.exact(slab)[octant.index(slab, ring, side)];
    double rise = ground - octant.eyeLevel(ring, side) + octant.frame.lift;
    double inverse = 1 / octant.along(ring, side);
    return new Sightline(octant, ring, side, octant.across(ring, side) * inverse, rise * inverse);
  }

  /** Returns the fractional side at which this line crosses a ring. */
  double position(int crossed) {
    return octant.position(crossed, tangent, side - (ring - crossed) * tangent);
  }

  /**
   * Returns the greatest height, in metres, by which a ring's grid lines stand over this line where
   * it crosses them. Those are the line along the ring, and any that join it to the ring before.
   * The result is negative infinity if there are none in the octant, and NaN beside a void.
   */
  double excess(int crossed) {
    int first = octant.firstSide - 1;
    double position = crossed < ring ? position(crossed) : side;
    if (position < first - 1e-6) {
      return Double.NEGATIVE_INFINITY;
    }
    int inner = Math.max(first, Math.min(side - 1, (int) position));
    int slab = octant.slabOf(crossed);
    float[] cells = octant.blockers.exact(slab);
    int at = octant.index(slab, crossed, inner);
    double own = excess(cells[at], crossed, inner);
    double greatest = Double.NEGATIVE_INFINITY;
    if (crossed < ring) {
      double next = excess(cells[at + octant.sideSign], crossed, inner + 1);
      greatest = own + (next - own) * (position - inner);
    }
    for (; inner > first && offset(crossed - 1, inner) > 0; inner--, at -= octant.sideSign) {
      double past = Math.max(0, -offset(crossed, inner));
      double end = excess(cells[at], crossed, inner);
      double start = excess(cells[at - octant.ringStride], crossed - 1, inner);
      double share = past / (past + offset(crossed - 1, inner));
      greatest = Math.max(greatest, end + (start - end) * share);
    }
    return greatest;
  }

  /** Returns a cell's height over the plane that contains this line and is level along the ring. */
  private double excess(float elevation, int cellRing, int cellSide) {
    return elevation
        - octant.eyeLevel(cellRing, cellSide)
        - slope * octant.along(cellRing, cellSide);
  }

  /** Returns how far a cell lies to the outer side of this line. */
  private double offset(int cellRing, int cellSide) {
    return octant.across(cellRing, cellSide) - tangent * octant.along(cellRing, cellSide);
  }
}
