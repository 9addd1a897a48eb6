package org.sightline.internal.kernel.sweep;

/**
 * A run of an {@link Octant}'s rings that the filter sweeps with one set of bins. A bin is nearly a
 * cell wide at the band's last ring, and narrower before it, so a long band wastes work on its near
 * rings. The exact horizon is brought up to date after each band.
 */
final class Band {
  static final int MAX_PATCHES = 64;

  // The greatest ratio of a band's last ring to the ring before its first.
  private static final double MAX_GROWTH = 2.6;

  final Octant octant;
  final Distortion distortion;

  /** The ring before the band, and then the last ring of each of its patches. */
  final int[] ends = new int[MAX_PATCHES + 1];

  final int patches;

  /** By patch, 1 divided by its number of rings. */
  final double[] perRing = new double[MAX_PATCHES];

  // The directions on the horizon that the band covers. The lowest is exclusive.
  final double lowest;
  final double highest;

  /** Whether the band's last direction, by tangent, is shared with the other octant. */
  final boolean touchesDiagonal;

  /**
   * Creates the band that begins after {@code ringBefore}.
   *
   * @param diagonal the last direction whose rings are columns. Rows are the rings of all after it.
   */
  Band(Octant octant, Distortion distortion, int ringBefore, double diagonal) {
    this.octant = octant;
    this.distortion = distortion;
    int target = octant.lastRing;
    while (target > MAX_GROWTH * Math.max(1, ringBefore)) {
      target = (target + 1) / 2;
    }
    int count = 0;
    ends[0] = ringBefore;
    while (ends[count] < target && count < MAX_PATCHES) {
      // A band that is several slabs long ends with a slab, so that no patch is cut in two.
      int limit = target - ringBefore > 3 * RingCells.RINGS ? octant.lastRing : target;
      ends[count + 1] = Math.min(limit, octant.endOfSlab(ends[count] + 1));
      perRing[count] = 1.0 / (ends[count + 1] - ends[count]);
      count++;
    }
    patches = count;
    double inner = octant.direction(ends[count], octant.firstSide - 1);
    double outer = octant.direction(ringBefore, octant.lastSide);
    lowest = octant.ringsAreColumns ? inner : Math.max(diagonal, outer);
    highest = octant.ringsAreColumns ? Math.min(diagonal, outer) : inner;
    touchesDiagonal = (octant.ringsAreColumns ? highest : lowest) == diagonal;
  }

  int lastRing() {
    return ends[patches];
  }

  boolean isEmpty() {
    return lowest >= highest;
  }

  /** Returns the direction of the band's sightline with the least tangent. */
  double firstDirection() {
    return octant.ringsAreColumns ? lowest : highest;
  }

  /** Returns the direction of the band's sightline with the greatest tangent. */
  double lastDirection() {
    return octant.ringsAreColumns ? highest : lowest;
  }

  boolean covers(double direction) {
    return direction > lowest && direction <= highest;
  }
}
