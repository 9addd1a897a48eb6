package org.sightline.internal.kernel.sweep;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Settles the cells that lie between the filter's bounds. It walks back from such a cell, and tests
 * in doubles only the rings whose record in the {@link HorizonBounds} may be above it. All terrain
 * before the band is in the exact horizon, so no test leaves the tile.
 *
 * <p>If the sightline is within {@link Margins#TIE} of grazing, or passes a void, the same rings
 * are instead added to a horizon of that one direction. The verdict is then that of {@link
 * EnvelopeSweep} to the last bit, whatever the tiles, the bins and the kernel.
 */
final class Doubts {
  // The filter gives up a strip after this many exact tests for each patch that it has swept, and
  // for three more. A patch has about 100 cells, and the envelope costs about 3 tests for each.
  private static final int TESTS_PER_PATCH = 200;

  private final HorizonBounds bounds;
  private final Horizon single = new Horizon();
  // By patch, a bit for each ring whose grid lines may hide the current cell.
  private final int[] suspects = new int[Band.MAX_PATCHES];
  private int tests;
  private @Nullable Context context;

  private record Context(Strip strip, Horizon entering, View view) {}

  Doubts(HorizonBounds bounds) {
    this.bounds = bounds;
  }

  /**
   * Begins a strip, whose visible cells go into {@code view}.
   *
   * @param entering the horizon of all terrain before the strip's band
   */
  void begin(Strip strip, Horizon entering, View view) {
    context = new Context(strip, entering, view);
    tests = 0;
  }

  /**
   * Marks those of a patch's cells in doubt that are visible. Returns false if the strip has taken
   * more work than the envelope would have.
   *
   * @param swept a bit for each of the strip's patches that has a record
   */
  boolean settle(int patch, long swept, Patch input, StripKernel kernel) {
    Context own = requireNonNull(context);
    Strip strip = own.strip;
    Octant octant = strip.octant;
    int allowed = TESTS_PER_PATCH * (Long.bitCount(swept) + 3);
    int bins = 0;
    for (int bin = 0; bin < StripKernel.BINS; bin++) {
      bins |= -kernel.doubts[bin] >>> 31 << bin;
    }
    for (; bins != 0 && tests <= allowed; bins &= bins - 1) {
      int bin = Integer.numberOfTrailingZeros(bins);
      for (int rings = kernel.doubts[bin]; rings != 0; rings &= rings - 1) {
        int step = Integer.numberOfTrailingZeros(rings);
        int ring = strip.band.ends[patch] + step;
        int side = input.originSide + octant.sideSign * (input.cell(step) + kernel.cell(step, bin));
        if (side >= octant.firstSide && side <= octant.lastSide) {
          int cell = octant.frame.cell(octant.x(ring, side), octant.y(ring, side));
          if (own.view.reached.get(cell)
              && (!strip.endsAtDiagonal() || strip.band.covers(octant.direction(ring, side)))) {
            if (isVisible(
                own, ring, side, swept, bin, kernel.place(step, bin), kernel.target(step, bin))) {
              own.view.visible.set(cell);
            }
          }
        }
      }
    }
    return bins == 0;
  }

  /** The {@code place} and the {@code slope} are those of the cell's target in the bin. */
  private boolean isVisible(
      Context own, int ring, int side, long swept, int bin, float place, float slope) {
    TargetLine line = TargetLine.to(own.strip.octant, ring, side);
    int[] ends = own.strip.band.ends;
    Octant octant = line.octant();
    double span = octant.span(line.tangent());
    // The height that a tie amounts to at the target, and so at most that at any nearer ring.
    double tie = Margins.TIE * span * line.along();
    double greatest = Double.NEGATIVE_INFINITY;
    long suspected = 0;
    boolean earlierMayHide = true;
    for (long left = swept; left != 0 && earlierMayHide; ) {
      int patch = Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
      left ^= 1L << patch;
      if (bounds.mayBeHiddenBy(patch, bin, place, slope)) {
        int count = ends[patch + 1] - ends[patch];
        int before = Math.min(count + 1, line.ring() - ends[patch]);
        int above = bounds.ringsAbove(patch, before, bin, place, slope);
        suspects[patch] = HorizonBounds.owners(above, count);
        suspected |= 1L << patch;
        for (int rings = suspects[patch]; rings != 0; rings &= rings - 1) {
          tests++;
          double excess = line.excess(ends[patch] + Integer.numberOfTrailingZeros(rings));
          if (excess > tie) {
            return false;
          }
          greatest = Math.max(greatest, excess);
        }
      }
      earlierMayHide = bounds.mayBeHiddenBefore(patch, bin, place, slope);
    }
    if (earlierMayHide) {
      double horizon = own.entering.seekSlope(octant.direction(line.ring(), line.side())) * span;
      greatest = Math.max(greatest, (horizon - line.slope()) * line.along());
    }
    return greatest < -tie
        || (!(greatest > tie)
            && isVisibleByEnvelope(own, TargetLine.to(octant, ring, side), suspected));
  }

  private boolean isVisibleByEnvelope(Context own, TargetLine line, long suspected) {
    Octant octant = line.octant();
    double direction = octant.direction(line.ring(), line.side());
    double justBefore = Math.nextDown(direction);
    single.resetTo(own.entering, justBefore, direction);
    single.confine(justBefore, direction);
    for (long left = suspected; left != 0; left &= left - 1) {
      int patch = Long.numberOfTrailingZeros(left);
      for (int rings = suspects[patch]; rings != 0; rings &= rings - 1) {
        int ring = own.strip.band.ends[patch] + Integer.numberOfTrailingZeros(rings);
        int last = ring == line.ring() ? line.side() - 1 : line.side();
        int near = (int) line.position(ring);
        tests += 4;
        StripLines.addCells(single, octant, ring, near - 2, Math.min(last, near + 2));
      }
    }
    return StripLines.reaches(single.slope(direction), octant, line.ring(), line.side());
  }
}
