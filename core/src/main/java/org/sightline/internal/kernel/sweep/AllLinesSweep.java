package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/**
 * Sweeps a quadtree leaf by adding to the horizon the grid lines of every cell that may be high
 * enough to raise it. This defines every exact verdict, which the other sweeps reach faster.
 */
final class AllLinesSweep implements LeafSweep {
  private final Horizon horizon;

  // These row-major arrays hold a value for each cell of the quadtree leaf being swept, and of the
  // adjacent row and column on the eye's side.
  private final double[] slopes = new double[SIDE * SIDE];
  private final double[] inverses = new double[SIDE * SIDE];
  private final double[] eyeLevels = new double[SIDE * SIDE];

  AllLinesSweep(Horizon horizon) {
    this.horizon = horizon;
  }

  /**
   * Visits the cells by diagonals, because along a diagonal the grid lines between cell centres
   * join end to end, and so are added to the horizon in order of their direction from the eye.
   */
  @Override
  public void sweep(Frame frame, View view, Window leaf, double floor) {
    if (measure(frame, leaf) < floor) {
      return;
    }
    for (int diagonal = 0; diagonal < leaf.width() + leaf.height() - 1; diagonal++) {
      int last = Math.min(diagonal, leaf.height() - 1);
      for (int j = Math.max(0, diagonal - leaf.width() + 1); j <= last; j++) {
        int at = (j + 1) * SIDE + diagonal - j + 1;
        double slope = slopes[at];
        if (slope + frame.lift * inverses[at] >= floor
            || ((slopes[at - SIDE] >= floor || slopes[at - 1] >= floor) && !Double.isNaN(slope))) {
          int x = leaf.column() + diagonal - j;
          int y = leaf.row() + j;
          if (x <= frame.perspective.lastSwept(y)) {
            sweepCell(frame, view, x, y, at);
          }
        }
      }
    }
  }

  /**
   * Computes the slope from the eye to each of a leaf's cells (NaN if the cell is void or beyond
   * the maximum radius), and returns an upper bound on the slopes of the leaf's targets.
   */
  private double measure(Frame frame, Window leaf) {
    double steepest = Horizon.OPEN;
    for (int j = 0; j <= leaf.height(); j++) {
      steepest =
          measureRow(frame, leaf.column() - 1, leaf.row() - 1 + j, j, leaf.width() + 1, steepest);
    }
    return steepest + frame.lift * inverses[SIDE + 1];
  }

  private double measureRow(Frame frame, int x, int y, int j, int count, double maxSoFar) {
    float[] blockers = frame.surface.blockers().values();
    double outer = frame.geometry.reach().outerSquare();
    Perspective perspective = frame.perspective;
    double steepest = maxSoFar;
    int at = frame.index(x, y);
    for (int i = 0; i < count; i++, at += frame.stepX) {
      double square = perspective.squaredDistance(x + i, y);
      double inverse = perspective.inverseSpan(x + i, y);
      double eyeLevel = frame.eyeLevel(square);
      double slope = (blockers[at] - eyeLevel) * inverse;
      inverses[j * SIDE + i] = inverse;
      eyeLevels[j * SIDE + i] = eyeLevel;
      slopes[j * SIDE + i] = square > outer ? Double.NaN : slope;
      if (slope > steepest) {
        steepest = slope;
      }
    }
    return steepest;
  }

  private void sweepCell(Frame frame, View view, int x, int y, int at) {
    double before =
        CellLines.add(
            horizon, frame.perspective, x, y, slopes[at], slopes[at - SIDE], slopes[at - 1]);
    if (x <= frame.perspective.lastUnturned(y)) {
      double rise = frame.surface.ground().values()[frame.index(x, y)] - eyeLevels[at];
      frame.judge(view, x, y, before * frame.perspective.span(x, y) - rise);
    }
  }
}
