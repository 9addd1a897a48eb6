package org.sightline.internal.app.memory;

import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.PendingEyes;

/**
 * The result of one line-of-sight test. A {@link Tracer} follows the line over the terrain, as in
 * the links and horizon analyses. The height tolerance is that of an exact viewshed.
 *
 * @param distance between the centres of the observer's and the target's cells, in metres
 * @param heightNeeded the minimum height above ground at which the target is visible, in metres. It
 *     is infinite if the observer's radius, azimuth or pitch limits exclude every height.
 */
public record SingleLine(boolean visible, double distance, double heightNeeded) {
  /** Tests the line of sight to the target at a point in the DEM's CRS. */
  public static SingleLine of(Viewpoint viewpoint, double x, double y) {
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
    double square = eye.squaredDistance(target.column(), target.row());
    double ground = viewpoint.footing().at(target);
    if (Double.isNaN(ground) || !eye.reach().contains(target.column(), target.row())) {
      return new SingleLine(false, Math.sqrt(square), Double.POSITIVE_INFINITY);
    }
    Cell from = new Cell(eye.eye().getColumn(), eye.eye().getRow());
    HorizonFinder horizon = new HorizonFinder(eye);
    // HorizonFinder corrects for the Earth's curvature itself, so the tracer's curvature is 0.
    new Tracer(grid, viewpoint.surface()::read, 0, Tracer.ONE_LINE_BYTES)
        .between(from, target, horizon);

    Consumer<String> warnings = viewpoint.warnings();
    if (Math.sqrt(square) > Tracer.maxPathLength(grid)) {
      warnings.accept(
          "The sightline is too long to follow exactly on a grid in degrees, so the result may be wrong. Open the terrain on a projected grid.");
    } else if (grid.bounds().contains(from.column(), from.row())
        && (horizon.minRow < 0 || horizon.maxRow > grid.bounds().height() - 1)) {
      warnings.accept(
          "The sightline's geodesic leaves the DEM on its poleward side, so terrain there cannot hide the target. Extend the DEM toward the pole.");
    }

    double groundRise = ground - eye.eye().getElevation() - eye.curvature() * square;
    double targetRise = groundRise + eye.eye().getTargetHeight();
    // A target on the ground is also hidden by any building or tree in its own cell.
    double hidden = Math.max(horizon.rise - groundRise, viewpoint.surface().at(target) - ground);
    double depth = hidden > EyeGeometry.GRAZING ? (float) hidden : 0;
    double needed = depth + (eye.minAllowedRise(square, groundRise + depth) - (groundRise + depth));
    return new SingleLine(
        hidden <= eye.eye().getTargetHeight() + EyeGeometry.GRAZING
            && eye.minAllowedRise(square, targetRise) == targetRise,
        Math.sqrt(square),
        Double.isNaN(needed) ? Double.POSITIVE_INFINITY : needed);
  }

  /** Finds the height above the eye that a target must reach to clear the terrain before it. */
  private static final class HorizonFinder implements Crossings {
    private final EyeGeometry eye;
    private double rise = Double.NEGATIVE_INFINITY;
    private double minRow;
    private double maxRow;

    HorizonFinder(EyeGeometry eye) {
      this.eye = eye;
    }

    @Override
    public void add(double along, double column, double row, double ground, double surface) {
      minRow = Math.min(minRow, row);
      maxRow = Math.max(maxRow, row);
      // To match a viewshed, interpolate the drop for the Earth's curvature between the two cell
      // centres on either side of the sightline.
      int west = (int) Math.floor(column);
      int north = (int) Math.floor(row);
      double first = eye.squaredDistance(west, north);
      double second = eye.squaredDistance((int) Math.ceil(column), (int) Math.ceil(row));
      double square = first + (second - first) * (column - west + (row - north));
      double projected = (surface - eye.eye().getElevation() - eye.curvature() * square) / along;
      // Over a void the comparison with NaN is false, so a void hides nothing.
      if (projected > rise) {
        rise = projected;
      }
    }
  }
}
