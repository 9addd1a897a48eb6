package org.sightline.internal.app.memory;

import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.PendingEyes;

/**
 * The result of one line-of-sight test. A {@link Tracer} follows the line, as it does for links and
 * horizons, with the same tolerance as an exact viewshed.
 *
 * @param distance between the centres of the observer's and the target's cells, in metres
 * @param heightNeeded the minimum height above ground at which the target is visible, in metres. It
 *     is infinite if the observer's radius, azimuth or pitch limits exclude every height.
 */
public record SingleLine(boolean visible, double distance, double heightNeeded) {
  /** Tests the line of sight to the target at a point in the DEM's CRS. */
  public static SingleLine of(Question viewpoint, double x, double y) {
    Grid grid = viewpoint.terrain().grid();
    Cell target = PendingEyes.cellAt(grid, viewpoint.toGrid().apply(x, y));
    if (Float.isNaN(viewpoint.surface().at(target))) {
      throw new BadInputException(
          "The target at "
              + Numbers.plain(x)
              + ","
              + Numbers.plain(y)
              + (grid.bounds().contains(target.column(), target.row())
                  ? " is over a void in the DEM. Move it."
                  : " is off the grid. Give it in the DEM's CRS, with x or longitude first."));
    }
    EyeGeometry eye = EyeGeometry.of(viewpoint.eye(), grid, viewpoint.curvature());
    double square = eye.square(target.column(), target.row());
    double ground = viewpoint.footing().at(target);
    if (Double.isNaN(ground) || !eye.reach().contains(target.column(), target.row())) {
      return new SingleLine(false, Math.sqrt(square), Double.POSITIVE_INFINITY);
    }
    Cell from = new Cell(eye.eye().getColumn(), eye.eye().getRow());
    Shadow shadow = new Shadow(eye.eye().getElevation(), ground, eye.curvature() * square);
    // A target on the ground is also hidden by any building or tree in its own cell.
    shadow.depth = viewpoint.surface().at(target) - ground;
    new Tracer(grid, viewpoint.surface()::read, eye.curvature(), Tracer.ONE_LINE_BYTES)
        .between(from, target, shadow);

    if (Math.sqrt(square) > Tracer.longestPath(grid)) {
      viewpoint
          .warnings()
          .accept(
              "The sightline is too long to follow exactly on a grid in degrees, so the result may be wrong. Open the terrain on a projected grid.");
    } else if (grid.bounds().contains(from.column(), from.row())
        && (shadow.minRow < 0 || shadow.maxRow > grid.bounds().height() - 1)) {
      viewpoint
          .warnings()
          .accept(
              "The sightline's geodesic leaves the DEM on its poleward side, so terrain there cannot hide the target. Extend the DEM toward the pole.");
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

    /** Takes the ends' elevations, and as {@code bulge} the curvature times the squared length. */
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
      // Over a void, excess is NaN and the comparison is false, so a void hides nothing.
      if (excess > depth * along) {
        depth = excess / along;
      }
    }
  }
}
