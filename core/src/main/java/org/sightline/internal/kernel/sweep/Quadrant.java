package org.sightline.internal.kernel.sweep;

import java.util.Optional;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;

/**
 * A quarter of the plane around an eye. The eye's own column belongs to the eastern quadrants, and
 * its own row to the southern ones.
 */
public enum Quadrant {
  SOUTH_EAST(1, 1),
  SOUTH_WEST(-1, 1),
  NORTH_EAST(1, -1),
  NORTH_WEST(-1, -1);

  public static final int ALL = 0b1111;
  private static final int FAR = 500_000_000;

  public final int stepX;
  public final int stepY;

  Quadrant(int stepX, int stepY) {
    this.stepX = stepX;
    this.stepY = stepY;
  }

  /** Returns a number from 0 to 3, which is this quadrant's bit in a mask of quadrants. */
  public int number() {
    return (stepX < 0 ? 1 : 0) + (stepY < 0 ? 2 : 0);
  }

  /** Returns the quadrant in {@code mask} if the mask contains exactly one, or else empty. */
  static Optional<Quadrant> onlyOneIn(int mask) {
    return Integer.bitCount(mask) == 1
        ? Optional.of(values()[Integer.numberOfTrailingZeros(mask)])
        : Optional.empty();
  }

  boolean isIn(int mask) {
    return (mask >> number() & 1) != 0;
  }

  /** Converts grid cells in this quadrant to columns and rows counted away from the eye. */
  Window mirrored(Window cells, Eye eye) {
    return new Window(
        stepX > 0 ? cells.column() - eye.getColumn() : eye.getColumn() - (cells.endColumn() - 1),
        stepY > 0 ? cells.row() - eye.getRow() : eye.getRow() - (cells.endRow() - 1),
        cells.width(),
        cells.height());
  }

  /** Returns the window of this quadrant around an eye. It extends far beyond any grid. */
  Window around(Eye eye) {
    return new Window(
        eye.getColumn() - (stepX < 0 ? FAR : 0), eye.getRow() - (stepY < 0 ? FAR : 0), FAR, FAR);
  }
}
