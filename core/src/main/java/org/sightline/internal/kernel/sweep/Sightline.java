package org.sightline.internal.kernel.sweep;

/** The line from the eye to the target in one cell of a {@link Strip}, for exact tests. */
final class Sightline {
  final Strip strip;
  final Octant octant;
  final int bin;
  final int ring;
  final int side;
  final double direction;
  final double tangent;
  final double slope;

  /** The line's place in its bin and its slope, as the {@link Bounds} take them. */
  final float place;

  final float roughSlope;

  private final double share;

  Sightline(Strip strip, int bin, int ring, int side) {
    this.strip = strip;
    this.bin = bin;
    this.ring = ring;
    this.side = side;
    octant = strip.octant;
    direction = octant.direction(ring, side);
    double inverse = 1 / octant.along(ring, side);
    tangent = octant.across(ring, side) * inverse;
    slope = (octant.frame.groundRise(x(), y()) + octant.frame.lift) * inverse;
    roughSlope = (float) slope;
    double offset = (tangent - strip.tangent(bin)) / strip.halfWidth;
    double within = offset < -1 ? -1 : offset > 1 ? 1 : offset;
    place = (float) (octant.sideSign * within);
    share = strip.share(bin) + within / (2 * StripKernel.BINS);
  }

  int x() {
    return octant.x(ring, side);
  }

  int y() {
    return octant.y(ring, side);
  }

  /** Returns roughly the fractional side at which this line crosses a ring of a patch. */
  double position(int patch, int crossed) {
    double way = (double) (crossed - strip.band.ends[patch]) / strip.rings(patch);
    return strip.position(patch, share, way);
  }

  /**
   * Returns by how much the slope of a ring's grid lines exceeds this line's, at most, where it
   * crosses them. Those are the line along the ring, and any line that joins it to the ring before.
   * The result is negative infinity if there are none in the octant, and NaN beside a void.
   */
  double excess(int patch, int crossed) {
    int first = octant.firstSide - 1;
    int inner = side - 1;
    double greatest = Double.NEGATIVE_INFINITY;
    if (crossed < ring) {
      inner = Math.max(first, Math.min(inner, (int) position(patch, crossed)));
      while (inner < side - 1 && offset(crossed, inner + 1) <= 0) {
        inner++;
      }
      while (offset(crossed, inner) > 0) {
        if (--inner < first) {
          return greatest;
        }
      }
      greatest = excess(crossed, inner, crossed, inner + 1);
    }
    for (; inner > first && offset(crossed - 1, inner) > 0; inner--) {
      greatest = Math.max(greatest, excess(crossed, inner, crossed - 1, inner));
    }
    return greatest;
  }

  /** Returns the excess of the grid line from a cell on the inner side to one on the outer side. */
  private double excess(int innerRing, int innerSide, int outerRing, int outerSide) {
    double innerWeight = offset(outerRing, outerSide);
    double outerWeight = -offset(innerRing, innerSide);
    double rise = innerWeight * rise(innerRing, innerSide) + outerWeight * rise(outerRing, outerSide);
    double along =
        innerWeight * octant.along(innerRing, innerSide)
            + outerWeight * octant.along(outerRing, outerSide);
    return rise / along - slope;
  }

  /** Returns how far a cell lies to the outer side of this line. */
  private double offset(int cellRing, int cellSide) {
    return octant.across(cellRing, cellSide) - tangent * octant.along(cellRing, cellSide);
  }

  private double rise(int cellRing, int cellSide) {
    return octant.frame.blockerRise(octant.x(cellRing, cellSide), octant.y(cellRing, cellSide));
  }
}
