package org.sightline.internal.kernel.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.model.observer.TurningPaths;

/** The final horizon of one quadrant, after all terrain within the eye's range has been swept. */
public final class Skyline {
  private final EyeGeometry eye;
  private final Quadrant quadrant;
  private final Horizon horizon = new Horizon();
  // The horizons of geodesics that curve poleward and then back, one from each row of tiles. Each
  // includes the terrain of those before it, so their maximum is the final horizon.
  private final List<Horizon> turning = new ArrayList<>();

  /** Assembles the skyline from the horizon sections that left the quadrant's outermost tiles. */
  Skyline(EyeGeometry eye, Quadrant quadrant, List<double[]> borders) {
    this.eye = eye;
    this.quadrant = quadrant;
    Optional<TurningPaths> paths = eye.turningPaths();
    List<double[]> stretches = new ArrayList<>();
    for (double[] border : borders) {
      if (paths.isEmpty()) {
        stretches.add(border);
      } else {
        stretches.add(unturned(Borders.first(border), paths.get()));
        if (Borders.second(border).length > 0) {
          turning.add(horizonOf(Borders.second(border)));
        }
      }
    }
    stretches.removeIf(stretch -> stretch.length == 0);
    stretches.sort(Comparator.comparingDouble(stretch -> stretch[0]));
    horizon.reset(stretches);
  }

  private static Horizon horizonOf(double[] stretch) {
    Horizon part = new Horizon();
    part.reset(List.of(stretch));
    return part;
  }

  /**
   * Removes from a horizon section the directions in which geodesics curve poleward and then back,
   * because the sections of several tiles may overlap in those directions.
   */
  private double[] unturned(double[] stretch, TurningPaths paths) {
    if (stretch.length == 0) {
      return stretch;
    }
    double steepest = quadrant.stepY == paths.offsets().poleward() ? paths.steepest() : 0;
    return horizonOf(stretch)
        .stretch(Math.max(stretch[0], steepest / (1 + steepest)), Horizon.end(stretch));
  }

  /**
   * Gives the height above the eye, in metres, at which the ray from the eye to the skyline passes
   * over a cell. The cell must not be the eye's own.
   */
  @FunctionalInterface
  public interface Rise {
    double over(int column, int row);
  }

  /** Returns the skyline's {@link Rise}, its height above the eye, for the cells of a tile. */
  public Rise within(Window tile) {
    Window cells = quadrant.mirrored(tile.intersection(quadrant.around(eye.eye())), eye.eye());
    Perspective perspective = Perspective.of(eye, quadrant, cells);
    return (column, row) -> {
      int x = Math.abs(column - eye.eye().getColumn());
      int y = Math.abs(row - eye.eye().getRow());
      if (x > 0 && perspective instanceof GeodesicPerspective geodesic) {
        double bearing = geodesic.offsets.bearing(geodesic.row(y), geodesic.column(x));
        // Geodesics that curve poleward and then back have a separate horizon. The small margin
        // keeps rounding from excluding a bearing from both that horizon and the ordinary one.
        double steepest = geodesic.paths.steepest();
        if (bearing >= 0 && bearing <= steepest * (1 + 1e-12)) {
          return turningSlope(Math.min(bearing, steepest))
              * TurningSweep.span(geodesic.offsets, geodesic.row(y), geodesic.column(x));
        }
      }
      return horizon.slope(perspective.direction(x, y)) * perspective.span(x, y);
    };
  }

  private double turningSlope(double bearing) {
    double highest = Horizon.OPEN;
    for (Horizon each : turning) {
      highest = Math.max(highest, each.slope(TurningSweep.direction(bearing)));
    }
    return highest;
  }
}
