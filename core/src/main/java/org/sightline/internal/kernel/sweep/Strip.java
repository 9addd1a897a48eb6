package org.sightline.internal.kernel.sweep;

/**
 * The directions of a {@link Band} that the filter sweeps at once, in {@link StripKernel#BINS} bins
 * of equal width. One instance moves across the band, from its least tangent to its greatest.
 *
 * <p>A strip's two edges are placed exactly at the end of each patch. All positions between those
 * are interpolated, and {@link Distortion} bounds their error. Bins overlap by that error, so every
 * cell whose true direction is in the strip is tested in one of them.
 */
final class Strip {
  private static final int BINS = StripKernel.BINS;
  // The greatest number of sides that a sightline may move for each ring. Distortion assumes it.
  private static final double MAX_PACE = 1.2;
  // A share of a cell that is left free when bins are sized, because their width is an estimate.
  private static final double SPARE_WIDTH = 0.004;

  final Band band;
  final Octant octant;

  // The strip's directions on the horizon. The lowest is exclusive.
  double lowest;
  double highest;

  /** The first patch in which the strip meets the octant's cells, and the one after the last. */
  int firstPatch;

  int endPatch;

  /** Half of a bin's width with its overlap, and the overlap at each end, as tangents. */
  double halfWidth;

  double overlap;

  Edge inner = new Edge();
  Edge outer = new Edge();

  private final double lastTangent;
  private double inverseWidth;

  /**
   * A sightline, with its position and its {@linkplain Octant.Place distance along the axis} at
   * each of the band's ends.
   */
  static final class Edge {
    double tangent;
    double direction;
    final double[] positions = new double[Band.MAX_PATCHES + 1];
    final double[] alongs = new double[Band.MAX_PATCHES + 1];
  }

  /** Creates a strip that lies just before the band. */
  Strip(Band band) {
    this.band = band;
    octant = band.octant;
    endPatch = band.patches;
    lastTangent = octant.tangent(band.lastDirection());
    outer.direction = band.firstDirection();
    outer.tangent = octant.tangent(outer.direction);
    placeOuterEdge();
  }

  /** Moves to the next strip, and returns false if no more of the band is within the radius. */
  boolean advance() {
    Edge spare = inner;
    inner = outer;
    outer = spare;
    while (endPatch > 0 && hasLeftBefore(endPatch - 1)) {
      endPatch--;
    }
    if (endPatch == 0 || inner.direction == band.lastDirection()) {
      return false;
    }
    double left = lastTangent - inner.tangent;
    double width = widest(left);
    outer.tangent = left <= width ? lastTangent : inner.tangent + Math.min(width, left / 2);
    outer.direction = left <= width ? band.lastDirection() : octant.direction(outer.tangent);
    placeOuterEdge();
    lowest = Math.min(inner.direction, outer.direction);
    highest = Math.max(inner.direction, outer.direction);
    halfWidth = (outer.tangent - inner.tangent) / (2 * BINS) + overlap;
    inverseWidth = 1 / (outer.tangent - inner.tangent);
    firstPatch = 0;
    while (firstPatch < endPatch - 1 && outer.positions[firstPatch + 1] < octant.firstSide - 1.01) {
      firstPatch++;
    }
    return true;
  }

  /** Returns whether the whole strip is past the last side or the radius when a patch begins. */
  private boolean hasLeftBefore(int patch) {
    return inner.positions[patch] > octant.lastSide + 0.01 || isBeyondRadius(patch);
  }

  /** Returns whether the strip is beyond the radius at one of the band's ends. */
  private boolean isBeyondRadius(int end) {
    double square = inner.alongs[end] * inner.alongs[end] * octant.unitSquare(inner.tangent);
    // An edge is placed accurately only near the octant's cells.
    return inner.positions[end] >= octant.firstSide - 1
        && square > 1.01 * octant.frame.geometry.reach().outerSquare();
  }

  /**
   * Sets the overlap, and returns the width in tangents at which the bins should just pass {@link
   * #fits} at the strip's far end.
   *
   * @param left the width of the rest of the band
   */
  private double widest(double left) {
    int ring = band.ends[endPatch];
    double far = inner.positions[endPatch];
    double trial = (double) BINS / ring;
    double cellsPerTangent =
        (octant.position(ring, inner.tangent + trial, far + BINS) - far) / trial;
    double error = band.distortion.position();
    double overlapInCells = 1.25 * error * ring / Math.max(1, band.ends[0]);
    overlap = overlapInCells / cellsPerTangent;
    double pace = 0;
    for (int patch = 0; patch < endPatch; patch++) {
      if (inner.positions[patch + 1] >= octant.firstSide - 2 * BINS) {
        pace = Math.max(pace, pace(inner, patch));
      }
    }
    pace += 1.1 * Math.min(BINS, left * cellsPerTangent) / ring + band.distortion.pace();
    double cells = 1 - SPARE_WIDTH - 6 * error - 2 * overlapInCells - 2 * Math.max(0, pace - 1);
    return BINS * Math.max(0.25, cells) / cellsPerTangent;
  }

  private void placeOuterEdge() {
    double guess = octant.firstSide;
    for (int end = 0; end <= endPatch; end++) {
      double position = octant.position(band.ends[end], outer.tangent, guess);
      outer.positions[end] = position;
      outer.alongs[end] = octant.alongAt(band.ends[end], position);
      guess = position * (band.ends[end] + RingCells.RINGS) / Math.max(1, band.ends[end]);
    }
  }

  /**
   * Returns whether any later cell needs the horizon in this strip's directions.
   *
   * @param bordersNeeded whether a farther tile needs the frame's horizon
   */
  boolean goesOn(boolean bordersNeeded) {
    boolean reachesNextBand = endPatch == band.patches && band.lastRing() < octant.lastRing;
    boolean leavesSideways = outer.positions[endPatch] >= octant.lastSide - 0.01;
    return (bordersNeeded && leavesSideways)
        || ((bordersNeeded || reachesNextBand) && !isBeyondRadius(endPatch));
  }

  int rings(int patch) {
    return band.ends[patch + 1] - band.ends[patch];
  }

  private double pace(Edge edge, int patch) {
    return (edge.positions[patch + 1] - edge.positions[patch]) * band.perRing[patch];
  }

  /** Returns an upper bound on the sides that a sightline moves for each ring of a patch. */
  double maxPace(int patch) {
    return Math.max(pace(inner, patch), pace(outer, patch)) + band.distortion.pace();
  }

  /** Returns the number of cells that a unit of tangent spans at one of the band's ends. */
  double cellsPerTangent(int end) {
    // In a strip of almost no width, rounding would swamp the difference between the edges.
    return outer.tangent - inner.tangent > overlap
        ? (outer.positions[end] - inner.positions[end]) * inverseWidth
        : (octant.position(band.ends[end], inner.tangent + overlap, inner.positions[end])
                - inner.positions[end])
            / overlap;
  }

  /**
   * Returns whether the kernel's argument holds in a patch. Bins must overlap by the error in
   * position. Every grid line that crosses a bin must also lie beside the cell nearest the bin's
   * centre, so a bin with twice that error, and with any pace above 1, must fit half a cell each
   * way.
   */
  boolean fits(int patch) {
    double error = band.distortion.position();
    double pace = maxPace(patch);
    double reach = halfWidth * cellsPerTangent(patch + 1) + 2 * error + Math.max(0, pace - 1);
    // Above a pace of 1, a sightline may cross a grid line that ends in its target's own ring. The
    // ring before covers that line only if the target is no lower than its cell's top.
    double maxPace = octant.frame.surface.carriesTargetsOnTop() ? MAX_PACE : 1 + 1e-9;
    return reach <= 0.4995 && pace <= maxPace && overlap * cellsPerTangent(patch) >= error;
  }

  /**
   * Returns the interpolated side at which a sightline crosses a ring of a patch.
   *
   * @param share the sightline's place in the strip, from 0 at the inner edge to 1 at the outer
   * @param way the ring's place in the patch, from 0 at the ring before it to 1 at its last
   */
  double position(int patch, double share, double way) {
    double near =
        inner.positions[patch] + (outer.positions[patch] - inner.positions[patch]) * share;
    double far =
        inner.positions[patch + 1]
            + (outer.positions[patch + 1] - inner.positions[patch + 1]) * share;
    return near + (far - near) * way;
  }

  /** Returns a bin's number counted from the inner edge, or the reverse. */
  int fromInner(int bin) {
    return octant.sideSign > 0 ? bin : BINS - 1 - bin;
  }

  /** Returns the {@linkplain #position share} of a bin's centre. */
  double share(int bin) {
    return (fromInner(bin) + 0.5) / BINS;
  }

  /** Returns the tangent of a bin's centre. */
  double tangent(int bin) {
    return inner.tangent + (outer.tangent - inner.tangent) * share(bin);
  }

  /** Returns whether the strip's outer edge is shared with the other octant. */
  boolean endsAtDiagonal() {
    return band.touchesDiagonal && outer.direction == band.lastDirection();
  }

  /**
   * Returns a lower bound on a horizon's slope in the strip's directions, as a slope of the octant.
   */
  double floor(Horizon horizon) {
    double one = octant.direction(minTangent());
    double other = octant.direction(maxTangent());
    double floor =
        horizon.minSlope(
            Math.max(band.lowest, Math.min(one, other)),
            Math.min(band.highest, Math.max(one, other)),
            Horizon.OPEN);
    return floor * octant.span(floor > 0 ? minTangent() : maxTangent());
  }

  /** Returns the least tangent of any cell that is tested in the strip, whose bins overlap. */
  private double minTangent() {
    return inner.tangent - 2 * overlap;
  }

  private double maxTangent() {
    return outer.tangent + 2 * overlap;
  }

  boolean covers(double direction) {
    return direction > lowest && direction <= highest;
  }

  /**
   * Returns an upper bound on the slopes of a patch's grid lines and targets, or negative infinity
   * if it has none.
   */
  double ceiling(int patch, Margins margins) {
    float top =
        octant.highest(
            band.ends[patch] + 1,
            band.ends[patch + 1],
            (int) (inner.positions[patch] + 0.75),
            (int) (outer.positions[patch + 1] + 1.25));
    if (top == Float.NEGATIVE_INFINITY) {
      return top;
    }
    Frame frame = octant.frame;
    double rise = top + Math.max(0, frame.lift) - frame.geometry.eye().getElevation();
    double near = Math.min(inner.alongs[patch], outer.alongs[patch]);
    double far = Math.max(inner.alongs[patch + 1], outer.alongs[patch + 1]);
    double slope = rise / (rise > 0 ? near : far);
    double fall = octant.fall(Math.max(0, minTangent()));
    return slope
        - (fall >= 0 ? fall * near : octant.fall(maxTangent()) * far)
        + Math.abs(slope) * margins.height()
        + margins.slope();
  }
}
