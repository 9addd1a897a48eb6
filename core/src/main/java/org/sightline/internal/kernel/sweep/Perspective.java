package org.sightline.internal.kernel.sweep;

import java.util.Optional;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.TurningPaths;

/**
 * The distances and directions from the eye to the cells of a frame, by their columns x and rows y
 * counted away from it. It covers the frame's cells, and the row and the column beside them on the
 * eye's side.
 *
 * <p>A cell is X across and Y along the meridian from the eye, on a map on which sightlines are
 * straight. This class takes the grid itself for that map, so that X is x and Y is y.
 */
abstract class Perspective {
  private final int firstSpan;
  private final double[] inverseSpans;

  /** Creates the perspective of a frame, whose {@code cells} are given in x and y. */
  Perspective(Window cells) {
    firstSpan = cells.column() + cells.row() - 2;
    inverseSpans = new double[cells.width() + cells.height() + 1];
    for (int i = 0; i < inverseSpans.length; i++) {
      inverseSpans[i] = 1.0 / Math.max(1, firstSpan + i);
    }
  }

  static Perspective of(EyeGeometry geometry, Quadrant quadrant, Window cells) {
    if (!(geometry.reach().offsets() instanceof GlobeOffsets offsets)) {
      return new PlanePerspective(geometry.grid(), cells);
    }
    Optional<TurningPaths> paths = geometry.turningPaths();
    return paths.isPresent()
        ? new GeodesicPerspective(paths.get(), quadrant, cells)
        : new GlobePerspective(offsets, quadrant, cells);
  }

  /** Returns the squared horizontal distance from the eye to a cell, in square metres. */
  abstract double square(int x, int y);

  /**
   * Returns a lower bound on {@link #square} for the cells from column x on, in the rows from
   * {@code firstY} to {@code lastY}.
   */
  abstract double leastSquare(int x, int firstY, int lastY);

  /** Returns an upper bound on {@link #square} for the cells up to column x and row y. */
  abstract double greatestSquare(int x, int y);

  /**
   * Returns X + Y, kept above 0. It grows evenly along a sightline, so slopes are heights divided
   * by it.
   */
  double span(int x, int y) {
    return Math.max(1, x + y);
  }

  /** Returns the least span of the cells that a sweep of a block from x, y on takes lines from. */
  double leastSpan(int x, int y) {
    return Math.min(span(x - 1, y), span(x, y - 1));
  }

  double inverseSpan(int x, int y) {
    return inverseSpans[x + y - firstSpan];
  }

  /** Returns Y / (X + Y) for any cell but the eye's: 0 on the x axis, and 1 on the y axis. */
  double ratio(int x, int y) {
    return (double) y / (x + y);
  }

  /**
   * Returns the last x of a row whose sightline never turns back toward the eye's row, or the
   * largest int if none turns.
   */
  int lastUnturned(int y) {
    return Integer.MAX_VALUE;
  }

  /**
   * Returns the last x of a row whose grid lines may hide a cell that is not past {@link
   * #lastUnturned}.
   */
  int lastSwept(int y) {
    return Integer.MAX_VALUE;
  }

  /**
   * Returns a cell's direction on the {@link Horizon}. Cells on the y axis get one of their own,
   * just past 1.
   */
  final double direction(int x, int y) {
    return x == 0 ? 1 + Horizon.TICK : ratio(x, y);
  }

  /**
   * Returns the direction of a block's far corner at x, y, which divides the sightlines that leave
   * the block across its last column from those that leave across its last row. A negative x or y
   * gives a direction just outside the quadrant.
   */
  final double corner(int x, int y) {
    if (x < 0 || y < 0) {
      return y < 0 ? -Horizon.TICK : 1 + Horizon.TICK;
    }
    return x + y == 0 ? 0.5 : Math.max(-Horizon.TICK, ratio(x, y));
  }

  /**
   * Returns a direction just below those of the sightlines that cross row y between {@code firstX}
   * and {@code lastX}, and go on to cells that are not past {@link #lastUnturned}.
   */
  double lowestCorner(int firstX, int lastX, int y) {
    return corner(lastX, y);
  }
}
