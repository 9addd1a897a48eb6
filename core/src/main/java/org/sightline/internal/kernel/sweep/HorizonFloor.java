package org.sightline.internal.kernel.sweep;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.observer.EyeGeometry;

/**
 * A horizon to start a sweep from, if only a region's cells are wanted. It lies just under the
 * lowest of those cells in each direction, and over everything where there is none. Terrain under
 * it cannot hide a wanted cell, so the exact sweeps skip that terrain as they skip hidden ground.
 */
final class HorizonFloor {
  private static final int STEPS = 64;

  // Margins in slope and in direction, which exceed any rounding error.
  private static final double SLOPE_MARGIN = 1e-5;
  private static final double DIRECTION_MARGIN = 1e-9;

  // The slope in directions without wanted cells, in metres per cell. Its negative counts as open.
  private static final double WALL = 1e6;

  // Directions a little outside the quadrant, at which the first step begins and the last ends.
  private static final double FIRST = -Horizon.TICK;
  private static final double LAST = 1 + Horizon.TICK;

  private final EyeGeometry eye;
  private final Quadrant quadrant;
  private final Region region;

  HorizonFloor(EyeGeometry eye, Quadrant quadrant, Region region) {
    this.eye = eye;
    this.quadrant = quadrant;
    this.region = region;
  }

  /** Returns a frame's inward horizons, with this floor in the directions that neither covers. */
  Borders completing(Borders inward) {
    double[] onward = inward.onward();
    double[] sideways = inward.sideways();
    if (onward.length == 0) {
      return new Borders(sideways, stretch(FIRST, sideways.length == 0 ? LAST : sideways[0]));
    }
    return sideways.length == 0 ? new Borders(stretch(Horizon.end(onward), LAST), onward) : inward;
  }

  /** Returns the floor between two directions, as {@link Horizon#stretch} does. */
  private double[] stretch(double from, double to) {
    if (from >= to) {
      return Borders.NOTHING;
    }
    double[] slopes = slopes();
    DoubleStream.Builder pieces = DoubleStream.builder().add(from);
    for (int step = 0; step < STEPS; step++) {
      double end = step == STEPS - 1 ? to : Math.min(to, (step + 1.0) / STEPS);
      if (end > from && (end == to || slopes[step] != slopes[step + 1])) {
        pieces.add(end).add(slopes[step] < -WALL ? Horizon.OPEN : slopes[step]).add(0);
        if (end == to) {
          break;
        }
      }
    }
    return pieces.build().toArray();
  }

  /** Returns the floor's slope in each of the equal steps of direction. */
  private double[] slopes() {
    double[] slopes = new double[STEPS];
    Arrays.fill(slopes, WALL);
    Window swept = Window.of(eye.eye().getExtent()).intersection(quadrant.around(eye.eye()));
    for (Region.Piece piece : region.piecesOver(swept)) {
      Window part = eye.reach().partOf(piece.cells().intersection(swept));
      if (!part.isEmpty()) {
        lowerTo(quadrant.mirrored(part, eye.eye()), piece.lowest(), slopes);
      }
    }
    return slopes;
  }

  /**
   * Lowers the slopes under a block of cells, counted from the eye, whose terrain is at least
   * {@code lowest}.
   */
  private void lowerTo(Window cells, double lowest, double[] slopes) {
    Perspective perspective = Perspective.of(eye, quadrant, cells);
    int x0 = cells.column();
    int y0 = cells.row();
    int x1 = cells.endColumn() - 1;
    int y1 = cells.endRow() - 1;
    double drop =
        Math.max(
            eye.curvature() * perspective.minSquaredDistance(x0, y0, y1),
            eye.curvature() * perspective.maxSquaredDistance(x1, y1));
    double rise = lowest + eye.eye().getTargetHeight() - eye.eye().getElevation() - drop;
    double slope =
        rise / (rise < 0 ? perspective.minSpan(x0, y0) : perspective.span(x1, y1)) - SLOPE_MARGIN;
    int last = stepOf(perspective.corner(x0 - 1, y1) + DIRECTION_MARGIN);
    for (int step = stepOf(perspective.lowestCorner(x0, x1, y0 - 1) - DIRECTION_MARGIN);
        step <= last;
        step++) {
      slopes[step] = Math.min(slopes[step], slope);
    }
  }

  private static int stepOf(double direction) {
    return (int) Math.max(0, Math.min(STEPS - 1, direction * STEPS));
  }
}
