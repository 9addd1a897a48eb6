package org.sightline.internal.kernel.sweep;

import java.util.function.Supplier;
import org.sightline.internal.base.grid.Window;

/**
 * The exact sweep that filters cells with floats, and tests in doubles only the few in doubt. It
 * gives the verdicts and the horizons of {@link EnvelopeSweep}, so either may sweep any tile.
 *
 * <p>A frame is cut at the diagonal into two {@link Octant}s, those into {@link Band}s of rings,
 * and those into {@link Strip}s of directions. For each strip, {@link StripFilter} encloses the
 * exact horizon between bounds, and takes those through the band. {@link Contenders} then adds to
 * the exact horizon the few grid lines that may be on it. Where the filter gives up, {@link
 * StripLines} sweeps the strip.
 *
 * <p>It measures no depths. The envelope still sweeps the cells around the eye and along its row
 * and column, and grids in degrees on which sightlines bend sharply or are not geodesics.
 */
final class FilteredSweep extends Sweep {
  // The last column and row that count as around the eye. One strip spans an octant there.
  private static final int NEAR = 8;

  private final Supplier<StripKernel> kernels;
  private final EnvelopeSweep envelope = new EnvelopeSweep(false);
  // The horizon as it was before the current band, since strips overlap their neighbours.
  private final Horizon entering = new Horizon();
  private final RingCache copies = new RingCache();
  private final Marks marks = new Marks();
  private final StripFilter filter = new StripFilter(marks);
  private final Contenders contenders = new Contenders(envelope.horizon, filter.bounds);
  private final StripLines lines = new StripLines(envelope.horizon);

  private long patchesSwept;

  /** Creates a sweep that asks {@code kernels} for the kernel of each band. */
  FilteredSweep(Supplier<StripKernel> kernels) {
    this.kernels = kernels;
  }

  /** Returns the number of patches that the filter has begun so far. */
  long patchesSwept() {
    return patchesSwept;
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    if (envelope.enter(frame, inward)) {
      int firstX = Math.max(1, frame.x0);
      int firstY = Math.min(frame.y1 + 1, Math.max(frame.y0, frame.perspective.firstRegularRow()));
      Window inner = Window.between(firstX, firstY, frame.x1 + 1, frame.y1 + 1);
      if (inner.isEmpty() || !sweepWithFilter(frame, inner, view)) {
        envelope.sweepCells(frame, view, frame.cells);
      }
    }
    return envelope.leave(frame);
  }

  /**
   * Sweeps the frame, with the filter for its {@code inner} cells. Returns false, and does nothing,
   * if the filter does not suit its geometry.
   */
  private boolean sweepWithFilter(Frame frame, Window inner, View view) {
    Octant columns = Octant.of(frame, copies, inner, true);
    Distortion distortion = columns.distortion();
    if (!distortion.allowsFilter()) {
      return false;
    }
    Window near = inner.intersection(new Window(0, 0, NEAR + 1, NEAR + 1));
    envelope.sweepCells(frame, view, Window.between(frame.x0, frame.y0, frame.x1 + 1, inner.row()));
    envelope.sweepCells(
        frame, view, Window.between(frame.x0, inner.row(), inner.column(), frame.y1 + 1));
    envelope.sweepCells(frame, view, near);
    // Each sightline leaves the cells around the eye across the first ring of its own octant.
    double diagonal =
        near.isEmpty()
            ? frame.perspective.diagonal(
                inner.column() + inner.width() / 2, inner.row() + inner.height() / 2)
            : frame.perspective.ratio(near.endColumn() - 1, near.endRow() - 1);
    Octant rows = Octant.of(frame, copies, inner, false);
    sweepOctant(
        columns, distortion, near.isEmpty() ? inner.column() : near.endColumn(), diagonal, view);
    sweepOctant(rows, distortion, near.isEmpty() ? inner.row() : near.endRow(), diagonal, view);
    marks.copyTo(view);
    return true;
  }

  private void sweepOctant(
      Octant octant, Distortion distortion, int firstRing, double diagonal, View view) {
    marks.begin(octant);
    for (int ringBefore = firstRing - 1; ringBefore < octant.lastRing; ) {
      Band band = new Band(octant, distortion, ringBefore, diagonal);
      if (!band.isEmpty()) {
        sweepBand(band, view);
      }
      ringBefore = band.lastRing();
    }
    marks.end(octant);
  }

  private void sweepBand(Band band, View view) {
    StripKernel kernel = kernels.get();
    Octant octant = band.octant;
    boolean bordersNeeded = octant.frame.bordersNeeded.getAsBoolean();
    entering.resetTo(envelope.horizon, band.lowest, band.highest);
    for (Strip strip = new Strip(band); strip.advance(); ) {
      if (!filter.sweep(strip, entering, kernel, view)) {
        lines.sweepAll(strip, view);
      } else if (strip.goesOn(bordersNeeded)) {
        contenders.add(strip, filter.swept());
      }
      patchesSwept += Long.bitCount(filter.swept());
    }
  }
}
