package org.sightline.internal.kernel.sweep;

import java.util.List;
import org.sightline.internal.base.grid.Window;

/**
 * The exact sweep that tests cells directly against the {@link Horizon}. It traverses a quadtree of
 * blocks outward from the eye, and skips any block whose highest point is below the horizon in all
 * of the block's directions, because such a block is hidden and hides nothing. A {@link LeafSweep}
 * tests the cells of the remaining blocks.
 */
final class EnvelopeSweep extends Sweep {
  // Terrain is skipped if its slope is this far below the horizon, more than any rounding error.
  static final double MARGIN = 1e-6;

  // Nearer than this sum of columns and rows from the eye, no other sweep would be faster.
  private static final int MIN_DISTANT_SPAN = 200;

  final Horizon horizon = new Horizon();
  private final LeafSweep allLines = new AllLinesSweep(horizon);
  private final LeafSweep onPlane;
  private final LeafSweep onGlobe;
  private long distantCellsTested;

  /** Creates a sweep that uses {@link CrestSweep} where it can, if {@code crests} is true. */
  EnvelopeSweep(boolean crests) {
    onPlane = crests ? new PlaneCrestSweep(horizon) : allLines;
    onGlobe = crests ? new GeodesicCrestSweep(horizon, allLines) : allLines;
  }

  @Override
  Borders sweep(Frame frame, Borders inward, View view) {
    if (enter(frame, inward) || view.measuresDepth()) {
      LeafSweep quickest = frame.perspective instanceof PlanePerspective ? onPlane : onGlobe;
      descend(frame, view, frame.cells, view.measuresDepth() ? allLines : quickest);
    }
    return leave(frame);
  }

  /** Returns the number of cells far from their eyes that this sweep could not skip. */
  long distantCellsTested() {
    return distantCellsTested;
  }

  /** Takes over the horizon of the nearer tiles, and returns false if it hides the whole frame. */
  boolean enter(Frame frame, Borders inward) {
    Borders all = frame.floor.map(floor -> floor.completing(inward)).orElse(inward);
    horizon.reset(List.of(all.onward(), all.sideways()));
    return mayShow(frame);
  }

  /**
   * Marks the visible cells of a part of the frame, and raises the horizon. All of the frame's
   * cells that can hide them must have been swept.
   *
   * @param cells the part, in columns and rows counted from the eye
   */
  void sweepCells(Frame frame, View view, Window cells) {
    if (!cells.isEmpty()) {
      descend(frame, view, cells, allLines);
    }
  }

  private void descend(Frame frame, View view, Window cells, LeafSweep leaves) {
    BlockMaxima maxima = frame.surface.maxima(frame.quadrant);
    new Descent(this, frame, view, cells, maxima, leaves).visit(maxima.top(), 0, 0);
  }

  /** Returns the horizon along the frame's two outer edges. */
  Borders leave(Frame frame) {
    Perspective perspective = frame.perspective;
    return new Borders(
        horizon.stretch(
            perspective.corner(frame.x1, frame.y0 - 1), perspective.corner(frame.x1, frame.y1)),
        horizon.stretch(
            perspective.lowestCorner(frame.x0, frame.x1, frame.y1),
            perspective.corner(frame.x0 - 1, frame.y1)));
  }

  /**
   * Returns whether any target or terrain in a {@link Frame} may be as high as the horizon. Most
   * distant tiles are entirely hidden, and this test avoids building their quadtrees.
   */
  private boolean mayShow(Frame frame) {
    double steepest =
        steepest(frame, frame.surface.highest(), frame.x0, frame.y0, frame.x1, frame.y1);
    return Double.isNaN(steepest)
        || steepest >= floor(horizon, frame, frame.x0, frame.y0, frame.x1, frame.y1, steepest);
  }

  /**
   * Returns an upper bound on the slope from the eye to any target in a block, including the
   * adjacent row and column on the eye's side.
   */
  private static double steepest(Frame frame, float highest, int x0, int y0, int x1, int y1) {
    Perspective perspective = frame.perspective;
    double lowest =
        Math.min(
            frame.eyeLevel(
                perspective.minSquaredDistance(Math.max(0, x0 - 1), Math.max(0, y0 - 1), y1)),
            frame.eyeLevel(perspective.maxSquaredDistance(x1, y1)));
    double rise = highest + frame.lift - lowest;
    return rise / (rise > 0 ? perspective.minSpan(x0, y0) : perspective.span(x1, y1));
  }

  /**
   * Returns a lower bound on the horizon's slope across a block. If the horizon dips below {@code
   * limit}, the search stops early, and the result is only known to be below {@code limit}.
   */
  private static double floor(
      Horizon horizon, Frame frame, int x0, int y0, int x1, int y1, double limit) {
    Perspective perspective = frame.perspective;
    return horizon.minSlope(
            perspective.lowestCorner(x0, x1, y0 - 1), perspective.corner(x0 - 1, y1), limit)
        - MARGIN;
  }

  /** A depth-first traversal of one frame's quadtree, from the blocks nearest the eye outward. */
  private record Descent(
      EnvelopeSweep sweep,
      Frame frame,
      View view,
      Window cells,
      BlockMaxima maxima,
      LeafSweep leaves) {
    void visit(int tier, int column, int row) {
      Window field = frame.surface.ground().window();
      int side = BlockMaxima.LEAF << tier;
      int x = frame.x(field.column() + column * side + (frame.stepX > 0 ? 0 : side - 1));
      int y = frame.y(field.row() + row * side + (frame.stepY > 0 ? 0 : side - 1));
      int x0 = Math.max(x, cells.column());
      int y0 = Math.max(y, cells.row());
      int x1 = Math.min(x + side, cells.endColumn()) - 1;
      int y1 = Math.min(y + side, cells.endRow()) - 1;
      Perspective perspective = frame.perspective;
      if (x0 > x1
          || y0 > y1
          || x0 > perspective.lastSwept(y1)
          || perspective.minSquaredDistance(Math.max(0, x0 - 1), Math.max(0, y0 - 1), y1)
              > frame.geometry.reach().outerSquare()) {
        return;
      }
      double floor = Double.NEGATIVE_INFINITY;
      if (!view.measuresDepth()) {
        double steepest = steepest(frame, maxima.at(tier, column, row), x0, y0, x1, y1);
        double limit = tier == 0 ? Double.NEGATIVE_INFINITY : steepest;
        floor = floor(sweep.horizon, frame, x0, y0, x1, y1, limit);
        if (steepest < floor) {
          return;
        }
      }
      if (tier == 0) {
        Window leaf = new Window(x0, y0, x1 - x0 + 1, y1 - y0 + 1);
        leaves.sweep(frame, view, leaf, floor);
        sweep.distantCellsTested += x0 + y0 < MIN_DISTANT_SPAN ? 0 : leaf.area();
        return;
      }
      int nearColumn = frame.stepX > 0 ? 0 : 1;
      int nearRow = frame.stepY > 0 ? 0 : 1;
      for (int child = 0; child < 4; child++) {
        visit(
            tier - 1, 2 * column + ((child & 1) ^ nearColumn), 2 * row + ((child >> 1) ^ nearRow));
      }
    }
  }
}
