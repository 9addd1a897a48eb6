package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import org.sightline.internal.base.grid.Window;

/**
 * The three quick tests with which Wang's method finds the cells of one {@link Frame} that are
 * certainly hidden. Heights are in metres above the eye.
 *
 * <p>The method follows Wang, Robinson and White (1996), Photogrammetric Engineering and Remote
 * Sensing 62(10), 1157-1164.
 */
final class WangSteps {
  /** The last step, which traces a sightline to each target that steps 1 to 3 leave undecided. */
  static final int SIGHTLINE = 4;

  /**
   * The tolerance in metres for Wang's tests. A target that is this close to a grazing sightline is
   * left for the exact sweep to decide.
   */
  static final double TOLERANCE = 1e-4;

  // Each array passed from tile to tile starts with this many values: the heights above the eye of
  // the cells adjacent to the eye, at the column and row offsets (1, 0), (1, 1) and (0, 1).
  private static final int NEIGHBOURS = 3;

  private final Frame frame;
  // The frame's cells, plus the adjacent row and column on the eye's side.
  private final Window cells;
  private final double[] rises;
  final Sightlines sightlines;
  private final double[] neighbourRises = {Double.NaN, Double.NaN, Double.NaN};
  // Whether every sightline through a cell has already crossed terrain at or above eye level.
  private final boolean[] walled;

  WangSteps(Frame frame, Borders inward) {
    this.frame = frame;
    cells = Window.between(frame.x0 - 1, frame.y0 - 1, frame.x1 + 1, frame.y1 + 1);
    rises = new double[cells.cells()];
    walled = new boolean[cells.cells()];
    for (int y = cells.row(); y < cells.endRow(); y++) {
      for (int x = cells.column(); x < cells.endColumn(); x++) {
        rises[cells.index(x, y)] = rise(x, y, frame.squaredDistance(x, y));
      }
    }
    sightlines =
        frame.perspective instanceof GeodesicPerspective
            ? new GeodesicSightlines(frame, cells, rises)
            : new StraightSightlines(cells, rises);
    if (frame.x0 <= 1 && frame.y0 <= 1) {
      neighbourRises[0] = riseOfNeighbour(1, 0);
      neighbourRises[1] = riseOfNeighbour(1, 1);
      neighbourRises[2] = riseOfNeighbour(0, 1);
    }
    enter(inward.sideways(), cells.index(frame.x0 - 1, frame.y0), cells.width());
    enter(inward.onward(), cells.index(frame.x0, frame.y0 - 1), 1);
    markWalls();
  }

  /**
   * Returns the height above the eye of a cell adjacent to it. That cell may lie outside the area
   * being swept, but the elevations include a margin that covers it.
   */
  private double riseOfNeighbour(int x, int y) {
    return rise(x, y, frame.geometry.reach().squaredDistance(x, y * frame.quadrant.stepY));
  }

  private double rise(int x, int y, double square) {
    // Near a pole, a line that is straight on the grid may pass outside the maximum radius. Terrain
    // outside that radius must not block the view.
    if (frame.geometry.grid().isInDegrees() && square > frame.geometry.reach().outerSquare()) {
      return Double.NaN;
    }
    return frame.surface.blockers().values()[frame.index(x, y)] - frame.eyeLevel(square);
  }

  private void enter(double[] border, int first, int step) {
    if (border.length > 0) {
      System.arraycopy(border, 0, neighbourRises, 0, NEIGHBOURS);
    }
    for (int i = NEIGHBOURS; i < border.length; i++) {
      walled[first + (i - NEIGHBOURS) * step] = border[i] != 0;
    }
  }

  Borders outward() {
    return new Borders(
        leave(cells.index(frame.x1, frame.y0), cells.width(), cells.height() - 1),
        leave(cells.index(frame.x0, frame.y1), 1, cells.width() - 1));
  }

  private double[] leave(int first, int step, int count) {
    double[] border = Arrays.copyOf(neighbourRises, NEIGHBOURS + count);
    for (int i = 0; i < count; i++) {
      border[NEIGHBOURS + i] = walled[first + i * step] ? 1 : 0;
    }
    return border;
  }

  private void markWalls() {
    for (int y = frame.y0; y <= frame.y1; y++) {
      for (int x = frame.x0; x <= frame.x1; x++) {
        int at = cells.index(x, y);
        boolean high =
            rises[at] >= 0
                && (x == 0 || y == 0 || (rises[at - 1] >= 0 && rises[at - cells.width()] >= 0));
        walled[at] = x + y > 0 && (high || isBehindWall(x, y));
      }
    }
  }

  /**
   * Returns whether every sightline to a cell has already crossed terrain at or above eye level.
   * For a cell outside the eye's row and column, a neighbour in that row or column is ignored,
   * because no sightline leads from that neighbour to the cell.
   */
  private boolean isBehindWall(int x, int y) {
    int at = cells.index(x, y);
    int unused = x == 0 || y == 0 ? 0 : 1;
    return (x > unused || y > unused)
        && (x <= unused || walled[at - 1])
        && (y <= unused || walled[at - cells.width()]);
  }

  /**
   * Returns the number (1 to 3) of the first quick test that proves a target hidden, given its
   * height {@code target} above the eye, or {@link #SIGHTLINE} if none does.
   */
  int discardingStep(int x, int y, double target) {
    if (x <= 1 && y <= 1) {
      return SIGHTLINE;
    }
    // Step 1: the target is below the plane through the eye and two cells adjacent to the eye.
    if (sightlines.overNeighbours(x, y, neighbourRises) - target > TOLERANCE) {
      return 1;
    }
    // Step 2: the target is on a slope that faces away, so the last grid line before it hides it.
    if (sightlines.overLastLine(x, y) - target > TOLERANCE) {
      return 2;
    }
    // Step 3: the target is below eye level, and behind terrain that is at or above eye level.
    return target < -TOLERANCE && isBehindWall(x, y) ? 3 : SIGHTLINE;
  }
}
