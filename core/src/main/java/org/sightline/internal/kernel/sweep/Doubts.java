package org.sightline.internal.kernel.sweep;

import java.util.List;

/**
 * Settles the cells that lie between the filter's bounds. It walks back from such a cell, and tests
 * in doubles only the rings whose record in the {@link Bounds} may be above it. All terrain before
 * the band is in the exact horizon, so no test leaves the tile.
 *
 * <p>If the sightline is within {@link Margins#TIE} of grazing, or passes a void, the same rings are
 * instead added to a horizon of that one direction. The verdict is then that of {@link
 * EnvelopeSweep} to the last bit, whatever the tiles, the bins and the kernel.
 */
final class Doubts {
  // The filter gives up a strip after this many exact tests for each patch that it has swept, and
  // for three more. A patch has about 100 cells, and the envelope costs about 3 tests for each.
  private static final int TESTS_PER_PATCH = 200;

  private final Bounds bounds;
  private final Horizon single = new Horizon();
  // By patch, a bit for each ring whose grid lines may hide the current cell.
  private final int[] suspects = new int[Band.MAX_PATCHES];
  private int testsLeft;

  Doubts(Bounds bounds) {
    this.bounds = bounds;
  }

  /** Begins a strip. */
  void begin() {
    testsLeft = 3 * TESTS_PER_PATCH;
  }

  /**
   * Marks those of a patch's cells in doubt that are visible. Returns false if that took more work
   * than the envelope would have.
   *
   * @param swept a bit for each of the strip's patches that has a record
   * @param inDoubt the kernel's {@link StripKernel#doubts}
   */
  boolean settle(Strip strip, int patch, long swept, int[] inDoubt, Horizon entering, View view) {
    testsLeft += TESTS_PER_PATCH;
    Octant octant = strip.octant;
    for (int bin = 0; bin < StripKernel.BINS; bin++) {
      for (int rings = inDoubt[bin]; rings != 0; rings &= rings - 1) {
        int step = Integer.numberOfTrailingZeros(rings);
        int ring = strip.band.ends[patch] + step;
        double way = (double) step / strip.rings(patch);
        int side = (int) (strip.position(patch, strip.share(bin), way) + 0.5);
        if (side >= octant.firstSide && side <= octant.lastSide) {
          int cell = octant.frame.cell(octant.x(ring, side), octant.y(ring, side));
          if (view.reached.get(cell)) {
            judge(new Sightline(strip, bin, ring, side), swept, entering, view);
          }
        }
      }
      if (testsLeft < 0) {
        return false;
      }
    }
    return true;
  }

  private void judge(Sightline line, long swept, Horizon entering, View view) {
    if (!line.strip.covers(line.direction)) {
      return;
    }
    double tie = Margins.TIE * line.octant.span(line.tangent);
    boolean clear = true;
    long suspected = 0;
    boolean earlierMayHide = true;
    for (long left = swept; left != 0 && earlierMayHide; ) {
      int patch = Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
      left ^= 1L << patch;
      int rings = suspectRings(line, patch);
      suspects[patch] = rings;
      suspected |= rings == 0 ? 0 : 1L << patch;
      for (; rings != 0; rings &= rings - 1) {
        testsLeft--;
        double excess =
            line.excess(patch, line.strip.band.ends[patch] + Integer.numberOfTrailingZeros(rings));
        if (excess > tie) {
          return;
        }
        clear &= excess < -tie;
      }
      earlierMayHide = bounds.mayBeHiddenBefore(patch, line.bin, line.place, line.roughSlope);
    }
    if (earlierMayHide) {
      double span = line.octant.span(line.tangent);
      double excess = entering.seekSlope(line.direction) * span - line.slope;
      if (excess > tie) {
        return;
      }
      clear &= excess < -tie;
    }
    if (clear) {
      view.visible.set(line.octant.frame.cell(line.x(), line.y()));
    } else {
      judgeByEnvelope(line, suspected, entering, view);
    }
  }

  /** Returns a bit for each of a patch's rings whose cells own a line that may hide the target. */
  private int suspectRings(Sightline line, int patch) {
    if (!bounds.mayBeHiddenBy(patch, line.bin, line.place, line.roughSlope)) {
      return 0;
    }
    int rings = line.strip.rings(patch);
    int before = Math.min(rings + 1, line.ring - line.strip.band.ends[patch]);
    int above = bounds.ringsAbove(patch, before, line.bin, line.place, line.roughSlope);
    // A ring's record also covers lines to the next ring, whose cells own them. Ring 0's own lines
    // belong to the patch before.
    return (above | above << 1) & ((2 << rings) - 2);
  }

  private void judgeByEnvelope(Sightline line, long suspected, Horizon entering, View view) {
    double justBefore = Math.nextDown(line.direction);
    single.reset(List.of(entering.stretch(justBefore, line.direction)));
    single.confine(justBefore, line.direction);
    for (long left = suspected; left != 0; left &= left - 1) {
      int patch = Long.numberOfTrailingZeros(left);
      for (int rings = suspects[patch]; rings != 0; rings &= rings - 1) {
        int ring = line.strip.band.ends[patch] + Integer.numberOfTrailingZeros(rings);
        int last = ring == line.ring ? line.side - 1 : line.side;
        int near = (int) line.position(patch, ring);
        testsLeft -= 4;
        StripLines.addCells(single, line.octant, ring, near - 2, Math.min(last, near + 2));
      }
    }
    StripLines.judge(single.slope(line.direction), line.octant.frame, line.x(), line.y(), view);
  }
}
