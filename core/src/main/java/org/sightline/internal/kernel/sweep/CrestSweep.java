package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import org.sightline.internal.base.grid.Window;

/**
 * Sweeps a quadtree leaf by adding to the horizon only the grid lines along crests, where the
 * terrain stops facing the eye. This gives the same verdicts and horizons as {@link AllLinesSweep}
 * with a fraction of the work.
 *
 * <p>Each cell's centre is the far corner of a square of four centres. Sightlines enter that square
 * over its two near edges, and leave over its two far edges. If the square faces the eye, every
 * sightline finds the far edges higher than the near ones, so the near edges hide nothing that the
 * far edges do not. An edge is therefore added only when the square beyond it turns out not to face
 * the eye clearly, or lies in another tile.
 */
abstract class CrestSweep implements LeafSweep {
  private final Horizon horizon;

  // The apparent height above the eye, in metres, of the leaf's cells and the adjacent row and
  // column, in row-major order. It is NaN for a cell that is void or beyond the maximum radius.
  final double[] rises = new double[SIDE * SIDE];

  // For each cell, whether the terrain just in front of it (the square of four cell centres whose
  // far corner it is) is known to slope away from the eye.
  private final boolean[] facesAway = new boolean[SIDE * SIDE];

  // A lower and an upper bound on the horizon's slope over all of the leaf's directions, each with
  // a margin for rounding.
  double floor;
  double ceiling;

  CrestSweep(Horizon horizon) {
    this.horizon = horizon;
  }

  @Override
  public void sweep(Frame frame, View view, Window leaf, double floor) {
    int lastX = leaf.endColumn() - 1;
    int lastY = leaf.endRow() - 1;
    for (int j = 0; j <= leaf.height(); j++) {
      measureRow(frame, leaf.column() - 1, leaf.row() - 1 + j, j * SIDE, leaf.width() + 1);
    }
    this.floor = floor;
    ceiling =
        horizon.maxSlope(
                frame.perspective.corner(lastX, leaf.row() - 1),
                frame.perspective.corner(leaf.column() - 1, lastY))
            + EnvelopeSweep.MARGIN;
    Arrays.fill(facesAway, false);
    for (int j = 0; j < leaf.height(); j++) {
      sweepRow(frame, view, leaf.column(), leaf.row() + j, (j + 1) * SIDE + 1, leaf.width());
    }
    if (lastX == frame.x1 || lastY == frame.y1) {
      addOuterLines(frame, leaf);
    }
  }

  /**
   * Adds the leaf's grid lines along the frame's last column and row, which have no square beyond.
   */
  private void addOuterLines(Frame frame, Window leaf) {
    Perspective perspective = frame.perspective;
    int x = leaf.endColumn() - 1;
    for (int j = 1; j <= leaf.height() && x == frame.x1 && x > 0; j++) {
      int y = leaf.row() - 1 + j;
      int at = j * SIDE + leaf.width();
      double before = rises[at - SIDE] * perspective.inverseSpan(x, y - 1);
      double own = rises[at] * perspective.inverseSpan(x, y);
      if (y > 0 && mayShow(before, own)) {
        add(perspective.ratio(x, y - 1), before, perspective.ratio(x, y), own);
      }
    }
    int y = leaf.endRow() - 1;
    for (int i = 1; i <= leaf.width() && y == frame.y1 && y > 0; i++) {
      x = leaf.column() - 1 + i;
      int at = leaf.height() * SIDE + i;
      double own = rises[at] * perspective.inverseSpan(x, y);
      double before = rises[at - 1] * perspective.inverseSpan(x - 1, y);
      if (x > 0 && mayShow(own, before)) {
        add(perspective.ratio(x, y), own, perspective.ratio(x - 1, y), before);
      }
    }
  }

  /** Fills the {@link #rises} from index {@code start} on. A leaf's rows are measured in order. */
  abstract void measureRow(Frame frame, int x, int y, int start, int count);

  /** Sweeps a row of a leaf, whose first cell is at index {@code start} of the {@link #rises}. */
  abstract void sweepRow(Frame frame, View view, int firstX, int y, int start, int count);

  /**
   * Tests a cell, and adds the near edges of the square in front of it unless that clearly faces
   * the eye. Either height is NaN if the square is irregular.
   *
   * @param scale the positive factor by which the two heights, in metres, have been multiplied
   * @param overFar the height of the square's far corner above the ray from the eye that grazes the
   *     square's near edge on the way to that corner
   * @param overNear about the height of the square's far edge above the ray from the eye that
   *     grazes the square's near corner
   */
  final void sweepCell(
      Frame frame,
      View view,
      int x,
      int y,
      int at,
      double span,
      double scale,
      double overFar,
      double overNear) {
    if (x < 2 || y < 2 || Double.isNaN(overFar + overNear)) {
      sweepIrregular(frame, view, x, y, at);
      return;
    }
    double ground = groundRise(frame, x, y, at);
    double target = ground + frame.lift;
    double clearance = overFar + (target - rises[at]) * scale;
    double clearly = Margins.TIE * span * scale;
    if (overFar <= clearly || overNear <= clearly || Math.abs(clearance) <= clearly) {
      facesAway[at] = overFar < -clearly && overNear < -clearly;
      addNearLines(frame.perspective, x, y, at);
    }
    if (clearance >= -clearly && target >= floor * span) {
      if (target > ceiling * span) {
        view.visible.set(frame.cell(x, y));
      } else {
        judge(frame, view, x, y, ground);
      }
    }
  }

  private double groundRise(Frame frame, int x, int y, int at) {
    return frame.surface.carriesTargetsOnTop() ? rises[at] : frame.groundRise(x, y);
  }

  final void judge(Frame frame, View view, int x, int y, double groundRise) {
    double slope = horizon.seekSlope(frame.perspective.direction(x, y));
    frame.judge(view, x, y, slope * frame.perspective.span(x, y) - groundRise);
  }

  /**
   * Sweeps a cell that the quick tests cannot handle, because one of the four cell centres of the
   * terrain square in front of it is void, or lies on or across the eye's row or column.
   */
  private void sweepIrregular(Frame frame, View view, int x, int y, int at) {
    Perspective perspective = frame.perspective;
    if (x > 0 && y > 0) {
      addNearLines(perspective, x, y, at);
    }
    if (!Double.isNaN(rises[at])) {
      double slope = rises[at] * perspective.inverseSpan(x, y);
      double inRowBefore = rises[at - SIDE] * perspective.inverseSpan(x, y - 1);
      double inColumnBefore = rises[at - 1] * perspective.inverseSpan(x - 1, y);
      double before = CellLines.add(horizon, perspective, x, y, slope, inRowBefore, inColumnBefore);
      frame.judge(view, x, y, before * perspective.span(x, y) - groundRise(frame, x, y, at));
      raiseCeiling(slope);
      raiseCeiling(inRowBefore);
      raiseCeiling(inColumnBefore);
    }
  }

  /**
   * Adds to the horizon the two edges nearest the eye of the terrain square in front of a cell.
   * Edges along the eye's row or column are skipped, because no sightline crosses them.
   */
  private void addNearLines(Perspective perspective, int x, int y, int at) {
    int corner = at - SIDE - 1;
    boolean behindHidden = y < 2 || (facesAway[corner] && facesAway[at - SIDE]);
    boolean besideHidden = x < 2 || (facesAway[corner] && facesAway[at - 1]);
    if (behindHidden && besideHidden) {
      return;
    }
    double near = rises[corner] * perspective.inverseSpan(x - 1, y - 1);
    double behind = rises[at - SIDE] * perspective.inverseSpan(x, y - 1);
    double beside = rises[at - 1] * perspective.inverseSpan(x - 1, y);
    double middle = perspective.ratio(x - 1, y - 1);
    if (!behindHidden && mayShow(behind, near)) {
      add(perspective.ratio(x, y - 1), behind, middle, near);
    }
    if (!besideHidden && mayShow(near, beside)) {
      add(middle, near, perspective.ratio(x - 1, y), beside);
    }
  }

  private boolean mayShow(double oneSlope, double otherSlope) {
    return (oneSlope >= floor || otherSlope >= floor) && !Double.isNaN(oneSlope + otherSlope);
  }

  private void add(double from, double fromSlope, double to, double toSlope) {
    horizon.raise(from, fromSlope, to, toSlope);
    raiseCeiling(fromSlope);
    raiseCeiling(toSlope);
  }

  private void raiseCeiling(double slope) {
    if (slope + EnvelopeSweep.MARGIN > ceiling) {
      ceiling = slope + EnvelopeSweep.MARGIN;
    }
  }
}
