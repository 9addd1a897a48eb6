package org.sightline.internal.kernel.sweep;

/** The line from the eye to the target in one cell of an {@link Octant}, for exact tests. */
record TargetLine(Octant octant, int ring, int side, double along, double tangent, double slope) {
  /** Returns the line to a cell that has been {@linkplain RingCells#prepare prepared}. */
  static TargetLine to(Octant octant, int ring, int side) {
    int slab = octant.slabOf(ring);
    float ground = octant.ground.exact(slab)[octant.index(slab, ring, side)];
    Octant.Place place = octant.place(ring, side);
    double rise = ground - place.eyeLevel() + octant.frame.lift;
    double inverse = 1 / place.along();
    return new TargetLine(
        octant, ring, side, place.along(), place.across() * inverse, rise * inverse);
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
    Octant.Place end = octant.place(crossed, inner);
    double endOffset = offset(end);
    double endExcess = excess(cells[at], end);
    double greatest = Double.NEGATIVE_INFINITY;
    if (crossed < ring) {
      // In degrees, the position is a little less accurate than this share.
      Octant.Place next = octant.place(crossed, inner + 1);
      double share = endOffset / (endOffset - offset(next));
      greatest = endExcess + (excess(cells[at + octant.sideSign], next) - endExcess) * share;
    }
    for (; inner > first; inner--, at -= octant.sideSign) {
      Octant.Place start = octant.place(crossed - 1, inner);
      if (offset(start) <= 0) {
        break;
      }
      double past = endOffset < 0 ? -endOffset : 0;
      double startExcess = excess(cells[at - octant.ringStride], start);
      double share = past / (past + offset(start));
      greatest = Math.max(greatest, endExcess + (startExcess - endExcess) * share);
      Octant.Place before = octant.place(crossed, inner - 1);
      endOffset = offset(before);
      endExcess = excess(cells[at - octant.sideSign], before);
    }
    return greatest;
  }

  /** Returns a cell's height over the plane that contains this line and is level along the ring. */
  private double excess(float elevation, Octant.Place cell) {
    return elevation - cell.eyeLevel() - slope * cell.along();
  }

  /** Returns how far a cell lies to the outer side of this line. */
  private double offset(Octant.Place cell) {
    return cell.across() - tangent * cell.along();
  }
}
