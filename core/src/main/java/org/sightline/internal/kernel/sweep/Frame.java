package org.sightline.internal.kernel.sweep;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;

/**
 * The part of a tile that lies in one quadrant around an eye. Its cells are addressed by x and y,
 * the numbers of columns and rows from the eye.
 */
final class Frame {
  final Quadrant quadrant;
  final EyeGeometry geometry;
  final Surface surface;
  final Window tile;
  final Window part;
  // The part's cells in columns and rows counted from the eye.
  final Window cells;
  final Perspective perspective;
  // Whether a farther tile or a skyline needs the horizon at this frame's outer edges. It is
  // computed on demand, because only some algorithms ask.
  final BooleanSupplier bordersNeeded;

  // The horizon that an exact sweep may assume in directions that no nearer tile has covered.
  Optional<HorizonFloor> floor = Optional.empty();

  // The frame's nearest cell (x0, y0) and farthest cell (x1, y1), in columns and rows from the eye.
  final int x0;
  final int y0;
  final int x1;
  final int y1;
  // The target's height above the ground, in metres, plus the tolerance for grazing sightlines.
  final double lift;
  // A cell's index in the surface's arrays is origin + x * stepX + y * stepY.
  final int origin;
  final int stepX;
  final int stepY;

  private final int tileOrigin;
  private final int tileStepY;
  private final double elevation;
  private final double curvature;
  private final double outerSquare;

  Frame(
      Quadrant quadrant,
      EyeGeometry geometry,
      Surface surface,
      Window tile,
      Window part,
      BooleanSupplier bordersNeeded) {
    this.bordersNeeded = bordersNeeded;
    this.quadrant = quadrant;
    this.geometry = geometry;
    this.surface = surface;
    this.tile = tile;
    this.part = part;
    Eye eye = geometry.eye();
    cells = quadrant.mirrored(part, eye);
    x0 = cells.column();
    y0 = cells.row();
    x1 = cells.endColumn() - 1;
    y1 = cells.endRow() - 1;
    lift = eye.getTargetHeight() + EyeGeometry.GRAZING;
    // Each origin is the array index that the eye's cell would have, and may overflow for a distant
    // eye. That is harmless, because adding the offset of any cell in the tile wraps back to the
    // right index.
    origin = surface.ground().window().index(eye.getColumn(), eye.getRow());
    tileOrigin = tile.index(eye.getColumn(), eye.getRow());
    stepX = quadrant.stepX;
    stepY = quadrant.stepY * surface.ground().window().width();
    tileStepY = quadrant.stepY * tile.width();
    perspective = Perspective.of(geometry, quadrant, cells);
    elevation = eye.getElevation();
    curvature = geometry.curvature();
    outerSquare = geometry.reach().outerSquare();
  }

  int x(int column) {
    return (column - geometry.eye().getColumn()) * quadrant.stepX;
  }

  int y(int row) {
    return (row - geometry.eye().getRow()) * quadrant.stepY;
  }

  /** Returns a cell's index in the surface's arrays. */
  int index(int x, int y) {
    return origin + x * stepX + y * stepY;
  }

  /** Returns a cell's index in the tile. */
  int cell(int x, int y) {
    return tileOrigin + x * stepX + y * tileStepY;
  }

  /** Returns the squared horizontal distance from the eye to a cell, in square metres. */
  double squaredDistance(int x, int y) {
    return perspective.squaredDistance(x, y);
  }

  /** Returns the elevation that curvature makes level with the eye at a squared distance. */
  double eyeLevel(double square) {
    return elevation + curvature * square;
  }

  /**
   * Marks a cell as visible if its target reaches the horizon, and stores {@code depth} in {@code
   * view} if depths were requested.
   *
   * @param depth how far the cell's ground lies below the horizon, in metres
   */
  void judge(View view, int x, int y, double depth) {
    if (depth <= lift) {
      view.visible.set(cell(x, y));
    }
    if (view.measuresDepth()) {
      view.setDepth(cell(x, y), depth);
    }
  }

  /** Marks cells of row {@code y} as visible. Bit i of {@code bits} selects the cell at x + i. */
  void markSeen(View view, int x, int y, int bits) {
    for (int left = bits; left != 0; ) {
      int first = Integer.numberOfTrailingZeros(left);
      int count = Integer.numberOfTrailingZeros(~(left >>> first));
      int from = cell(stepX > 0 ? x + first : x + first + count - 1, y);
      view.visible.set(from, from + count);
      left &= -1 << (first + count);
    }
  }

  /** Returns whether a cell's ground and blocking surface have the same elevation. */
  boolean isBare(int x, int y) {
    int at = index(x, y);
    return surface.ground().values()[at] == surface.blockers().values()[at];
  }

  /**
   * Returns the slope from the eye to a cell of the given elevation as the horizon stores it, or
   * NaN if the cell is void or beyond the maximum radius.
   */
  double slope(float cellElevation, int x, int y) {
    double square = squaredDistance(x, y);
    return square > outerSquare
        ? Double.NaN
        : (cellElevation - eyeLevel(square)) * perspective.inverseSpan(x, y);
  }

  /** Returns the apparent height of a cell's ground above the eye, in metres, with curvature. */
  double groundRise(int x, int y) {
    return surface.ground().values()[index(x, y)] - eyeLevel(squaredDistance(x, y));
  }
}
