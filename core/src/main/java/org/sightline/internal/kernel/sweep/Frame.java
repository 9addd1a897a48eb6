package org.sightline.internal.kernel.sweep;

import java.util.function.BooleanSupplier;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;

/** The part of a tile in one quadrant, in columns x and rows y counted away from the eye. */
final class Frame {
  final Quadrant quadrant;
  final EyeGeometry geometry;
  final Surface surface;
  final Window part;
  final Perspective perspective;
  // Whether anything will read the borders that leave it. It is worked out only if a method asks.
  final BooleanSupplier handsOn;

  // The nearest and farthest cells, inclusive.
  final int x0;
  final int y0;
  final int x1;
  final int y1;
  // How far above the ground a target counts as standing.
  final double lift;
  // A cell's place in the surface's arrays is origin + x * stepX + y * stepY.
  final int origin;
  final int stepX;
  final int stepY;

  private final int tileOrigin;
  private final int tileStepY;
  private final double elevation;
  private final double curvature;

  Frame(
      Quadrant quadrant,
      EyeGeometry geometry,
      Surface surface,
      Window tile,
      Window part,
      BooleanSupplier handsOn) {
    this.handsOn = handsOn;
    this.quadrant = quadrant;
    this.geometry = geometry;
    this.surface = surface;
    this.part = part;
    Eye eye = geometry.eye();
    Window cells = quadrant.mirrored(part, eye);
    x0 = cells.column();
    y0 = cells.row();
    x1 = cells.endColumn() - 1;
    y1 = cells.endRow() - 1;
    lift = eye.getTargetHeight() + EyeGeometry.GRAZING;
    // These may overflow for a distant eye, and overflow back for every cell of the tile.
    origin = surface.ground().window().index(eye.getColumn(), eye.getRow());
    tileOrigin = tile.index(eye.getColumn(), eye.getRow());
    stepX = quadrant.stepX;
    stepY = quadrant.stepY * surface.ground().window().width();
    tileStepY = quadrant.stepY * tile.width();
    perspective = Perspective.of(geometry, quadrant, cells);
    elevation = eye.getElevation();
    curvature = geometry.curvature();
  }

  int x(int column) {
    return (column - geometry.eye().getColumn()) * quadrant.stepX;
  }

  int y(int row) {
    return (row - geometry.eye().getRow()) * quadrant.stepY;
  }

  /** A cell's index in the surface's arrays. */
  int index(int x, int y) {
    return origin + x * stepX + y * stepY;
  }

  /** A cell's index in the tile. */
  int cell(int x, int y) {
    return tileOrigin + x * stepX + y * tileStepY;
  }

  /** The squared horizontal distance. */
  double square(int x, int y) {
    return perspective.square(x, y);
  }

  /** The elevation that appears level with the eye at a squared distance. */
  double eyeLevel(double square) {
    return elevation + curvature * square;
  }

  /** Marks a cell if it is seen, given how far its ground lies under the horizon. */
  void judge(View view, int x, int y, double depth) {
    if (depth <= lift) {
      view.visible.set(cell(x, y));
    }
    if (view.measuresDepth()) {
      view.setDepth(cell(x, y), depth);
    }
  }

  /** Marks some cells of a row as seen. Bit i stands for the cell at x + i. */
  void markSeen(View view, int x, int y, int bits) {
    for (int left = bits; left != 0; ) {
      int first = Integer.numberOfTrailingZeros(left);
      int count = Integer.numberOfTrailingZeros(~(left >>> first));
      int from = cell(stepX > 0 ? x + first : x + first + count - 1, y);
      view.visible.set(from, from + count);
      left &= -1 << (first + count);
    }
  }

  /** Whether a cell's target stands on the very elevation that blocks there. */
  boolean isBare(int x, int y) {
    int at = index(x, y);
    return surface.ground().values()[at] == surface.blockers().values()[at];
  }

  /** How far above the eye a cell of one of the surface's arrays appears. */
  double rise(float[] elevations, int x, int y) {
    return elevations[index(x, y)] - eyeLevel(square(x, y));
  }
}
