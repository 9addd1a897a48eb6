package org.sightline.internal.kernel.sweep;

/**
 * The approximate XDraw visibility algorithm. It works outward in square rings around the eye, and
 * interpolates each cell's horizon from the two cells of the previous ring that its sightline
 * passes between. A quadrant's two octants are swept separately.
 *
 * <p>The recurrence and the parallel waves of tiles follow Dong and Zhang (2023), Remote Sensing
 * 15, 761, doi:10.3390/rs15030761.
 */
final class XdrawSweep extends Sweep {
  private final XdrawKernel kernel;
  private final RingReader blockerRings = new RingReader();
  private final RingReader groundRings = new RingReader();

  XdrawSweep(XdrawKernel kernel) {
    this.kernel = kernel;
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    if (frame.x0 + frame.y0 == 0) {
      view.visible.set(frame.cell(0, 0));
    }
    Octant columns = new Octant(frame, view, true);
    columns.sweep(Borders.first(inward.sideways()), Borders.second(inward.onward()));
    Octant rows = new Octant(frame, view, false);
    rows.sweep(Borders.first(inward.onward()), Borders.second(inward.sideways()));
    return new Borders(
        Borders.pair(columns.lastRing, rows.farSide), Borders.pair(rows.lastRing, columns.farSide));
  }

  /**
   * The cells of a {@link Frame} on one side of the quadrant's diagonal. The octant beside the
   * eye's row is swept column by column, and the other row by row. Both include the diagonal.
   */
  private final class Octant {
    private final Frame frame;
    private final View view;
    private final boolean ringsAreColumns;
    private final int firstRing;
    private final int endRing;
    private final int firstOwnOffset;
    private final int firstOffset;
    private final int length;

    // The horizon's slopes for the next tiles. lastRing has them along the last ring (row or
    // column) swept. For each ring, farSide has the slope at the outer end of the ring before it.
    double[] lastRing = Borders.NOTHING;
    double[] farSide = Borders.NOTHING;

    Octant(Frame frame, View view, boolean ringsAreColumns) {
      this.frame = frame;
      this.view = view;
      this.ringsAreColumns = ringsAreColumns;
      firstRing = ringsAreColumns ? frame.x0 : frame.y0;
      endRing = 1 + (ringsAreColumns ? frame.x1 : frame.y1);
      firstOwnOffset = ringsAreColumns ? frame.y0 : frame.x0;
      // Cells next to the eye's row or column need its horizon. That row or column may belong to
      // another quadrant, so it is recomputed here.
      firstOffset = firstOwnOffset == 1 ? 0 : firstOwnOffset;
      length = (ringsAreColumns ? frame.y1 : frame.x1) - firstOffset + 2;
    }

    void sweep(double[] ringBefore, double[] nearSide) {
      if (firstOffset >= endRing) {
        return;
      }
      float[] blockers = frame.surface.blockers().values();
      float[] ground = frame.surface.ground().values();
      XdrawLine line = new XdrawLine(length, blockers != ground);
      line.lift = frame.lift;
      blockerRings.reset();
      groundRings.reset();
      for (int j = 1; j < length; j++) {
        line.offsets[j] = firstOffset + j - 1;
      }
      // On a projected grid, the drop due to the earth's curvature is a term for the row plus a
      // term for the column, so the terms along a line of cells are computed once for all lines.
      boolean separable = !frame.geometry.grid().isInDegrees();
      if (separable) {
        measureDrops(line, 0, length);
      }
      System.arraycopy(ringBefore, 0, line.before, 0, ringBefore.length);
      farSide = new double[endRing - firstRing];
      for (int ring = firstRing; ring < endRing; ring++) {
        farSide[ring - firstRing] = line.before[length - 1];
        int end = Math.min(length, ring - firstOffset + 2);
        if (ring > 0 && end > 1) {
          line.before[0] =
              firstOffset > 0 && nearSide.length > 0 ? nearSide[ring - firstRing] : Horizon.OPEN;
          load(blockerRings, blockers, ring, line.blockers, end);
          if (blockers != ground) {
            load(groundRings, ground, ring, line.ground, end);
          }
          if (!separable) {
            measureDrops(line, ring, end);
          }
          line.eyeLevel = frame.eyeLevel(separable ? squaredDistance(ring, 0) : 0);
          advance(line, ring, end);
        }
      }
      lastRing = line.before;
    }

    private void measureDrops(XdrawLine line, int ring, int end) {
      double curvature = frame.geometry.curvature();
      for (int j = 1; j < end; j++) {
        line.drops[j] = curvature * squaredDistance(ring, firstOffset + j - 1);
      }
    }

    private void advance(XdrawLine line, int ring, int end) {
      line.ring = ring;
      if (kernel.advance(line, 1, end) || view.measuresDepth()) {
        record(line, ring, end);
      }
      double[] done = line.after;
      line.after = line.before;
      line.before = done;
    }

    private void load(RingReader rings, float[] elevations, int ring, double[] into, int end) {
      if (ringsAreColumns) {
        rings.column(frame, elevations, ring, firstOffset, into, end);
      } else {
        RingReader.row(frame, elevations, ring, firstOffset, into, end);
      }
    }

    private void record(XdrawLine line, int ring, int end) {
      int step = cell(ring, 1) - cell(ring, 0);
      int cell = cell(ring, firstOwnOffset);
      for (int j = 1 + firstOwnOffset - firstOffset; j < end; j++, cell += step) {
        if (line.depths[j] <= line.lift) {
          view.visible.set(cell);
        }
        if (view.measuresDepth()) {
          view.setDepth(cell, line.depths[j]);
        }
      }
    }

    private int cell(int ring, int offset) {
      return ringsAreColumns ? frame.cell(ring, offset) : frame.cell(offset, ring);
    }

    private double squaredDistance(int ring, int offset) {
      return ringsAreColumns
          ? frame.squaredDistance(ring, offset)
          : frame.squaredDistance(offset, ring);
    }
  }
}
