package org.sightline.internal.app.memory;

import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.PendingEyes;

/**
 * Whether one eye sees one target. A {@link Tracer} follows the line, as it does for links and
 * horizons, and the tolerance is that of the exact sweep.
 *
 * @param distance between the centres of the two cells, in metres
 * @param heightNeeded the minimum height of a visible target above its ground, in metres. It is
 *     infinite if the eye's limits admit no height.
 */
public record SingleLine(boolean visible, double distance, double heightNeeded) {
  /** Judges the target at a place in the DEM's CRS. */
  public static SingleLine of(Question question, double x, double y) {
    Grid grid = question.terrain().grid();
    Cell target = PendingEyes.cellAt(grid, question.toGrid().apply(x, y));
    Window cell = Window.ofCell(target.column(), target.row());
    if (Float.isNaN(question.surface().at(target))) {
      throw new BadInputException(
          "The target at "
              + Numbers.plain(x)
              + ","
              + Numbers.plain(y)
              + (cell.intersects(grid.bounds())
                  ? " is over a void in the DEM. Move it."
                  : " is off the grid. Give it in the DEM's CRS, with x or longitude first."));
    }
    EyeGeometry eye = EyeGeometry.of(question.eye(), grid, question.curvature());
    double square = eye.square(target.column(), target.row());
    double ground = question.footing().at(target);
    if (Double.isNaN(ground) || !eye.reach().contains(target.column(), target.row())) {
      return new SingleLine(false, Math.sqrt(square), Double.POSITIVE_INFINITY);
    }
    Cell from = new Cell(eye.eye().getColumn(), eye.eye().getRow());
    Shadow shadow = new Shadow(eye.eye().getElevation(), ground, eye.curvature() * square);
    // A target that stands on the ground is also hidden by the surface of its own cell.
    shadow.depth = question.surface().at(target) - ground;
    new Tracer(grid, question.surface()::read, eye.curvature(), Tracer.ONE_LINE_BYTES)
        .between(from, target, shadow);

    if (Math.sqrt(square) > Tracer.longestPath(grid)) {
      question
          .warnings()
          .accept(
              "The line is too long to follow exactly over cells in degrees, so the answer may be wrong. Open the terrain on a projected grid.");
    } else if (grid.bounds().contains(from.column(), from.row())
        && (shadow.minRow < 0 || shadow.maxRow > grid.bounds().height() - 1)) {
      question
          .warnings()
          .accept(
              "The line bends off the edge of the DEM that faces the pole, where nothing can hide the target. Add the terrain beyond that edge to the DEM.");
    }

    double groundRise = ground - eye.eye().getElevation() - eye.curvature() * square;
    double targetRise = groundRise + eye.eye().getTargetHeight();
    double depth = shadow.depth > EyeGeometry.GRAZING ? (float) shadow.depth : 0;
    double needed = depth + (eye.leastAdmitted(square, groundRise + depth) - (groundRise + depth));
    return new SingleLine(
        shadow.depth <= eye.eye().getTargetHeight() + EyeGeometry.GRAZING
            && eye.leastAdmitted(square, targetRise) == targetRise,
        Math.sqrt(square),
        Double.isNaN(needed) ? Double.POSITIVE_INFINITY : needed);
  }

  /** Finds how far the ground at the end of a line lies below the horizon, in metres. */
  private static final class Shadow implements Crossings {
    private final double start;
    private final double rise;
    private final double bulge;
    private double depth;
    private double minRow;
    private double maxRow;

    /** {@code bulge} is the curvature times the squared length of the line. */
    Shadow(double start, double end, double bulge) {
      this.start = start;
      this.rise = end - start;
      this.bulge = bulge;
    }

    @Override
    public void add(double along, double column, double row, double ground, double surface) {
      minRow = Math.min(minRow, row);
      maxRow = Math.max(maxRow, row);
      double excess = surface + bulge * along * (1 - along) - (start + rise * along);
      // Over a void the excess is NaN, which hides nothing.
      if (excess > depth * along) {
        depth = excess / along;
      }
    }
  }
}
