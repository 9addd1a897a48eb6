package org.sightline.internal.kernel.sweep;

import java.util.Optional;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.TurningPaths;

/**
 * Gives the distance and direction from the eye to each cell of a {@link Frame}, and of the
 * adjacent row and column on the eye's side. A cell is addressed by x and y, its numbers of columns
 * and rows from the eye.
 *
 * <p>Capital X and Y are a cell's east-west and north-south offsets from the eye on a map on which
 * sightlines are straight. This base class uses the grid itself as that map, so X = x and Y = y.
 */
abstract class Perspective {
  private final int firstSpan;
  private final double[] inverseSpans;

  /** Creates the perspective of a frame, whose {@code cells} are counted from the eye. */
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
  abstract double squaredDistance(int x, int y);

  /** Returns a lower bound on the squared distance to column x and beyond, in the given rows. */
  abstract double minSquaredDistance(int x, int firstY, int lastY);

  /** Returns an upper bound on the squared distance to the cells up to column x and row y. */
  abstract double maxSquaredDistance(int x, int y);

  /**
   * Returns a cell's span, which is its Manhattan distance X + Y from the eye, clamped to be
   * positive. The span grows linearly along a sightline, so a slope is defined as a height divided
   * by the span.
   */
  double span(int x, int y) {
    return Math.max(1, x + y);
  }

  /**
   * Returns the minimum {@link #span} of a block's nearest cell x, y and the three in front of it.
   */
  final double minSpan(int x, int y) {
    return Math.min(span(x - 1, y - 1), Math.min(span(x - 1, y), span(x, y - 1)));
  }

  double inverseSpan(int x, int y) {
    return inverseSpans[x + y - firstSpan];
  }

  /**
   * Returns the direction from the eye to another cell, as Y / (X + Y) for the cell's east-west
   * offset X and north-south offset Y. It is 0 due east or west, and 1 due north or south.
   */
  double ratio(int x, int y) {
    return (double) y / (x + y);
  }

  /** Returns the direction of the sightlines that run along the grid's diagonal near a cell. */
  double diagonal(int x, int y) {
    return 0.5;
  }

  /**
   * Returns the first row that suits {@link FilteredSweep} and {@link CrestSweep}, or {@code
   * Integer.MAX_VALUE} if there is none. No sightline runs along or turns in the row before it.
   */
  int firstRegularRow() {
    return 1;
  }

  /**
   * Returns the last column of row {@code y}, both counted from the eye, whose sightline does not
   * turn (curve poleward and then back), or {@code Integer.MAX_VALUE} if none in that row turns.
   */
  int lastUnturned(int y) {
    return Integer.MAX_VALUE;
  }

  /**
   * Returns the last column of row {@code y}, both counted from the eye, that must be swept.
   * Farther columns can hide only cells whose sightlines curve poleward and then back (see {@link
   * #lastUnturned}).
   */
  int lastSwept(int y) {
    return Integer.MAX_VALUE;
  }

  /**
   * Returns a cell's direction on the {@link Horizon}. Directions run from 0 along the eye's row to
   * 1 along its column, but the cells in that column get a separate direction, just above 1.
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
   * Returns a lower bound on the directions of the sightlines that cross row {@code y} between
   * {@code firstX} and {@code lastX}. Sightlines that curve poleward and then back before reaching
   * their target (see {@link #lastUnturned}) are ignored.
   */
  double lowestCorner(int firstX, int lastX, int y) {
    return corner(lastX, y);
  }
}
