package org.sightline.internal.analysis.horizon;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonRays;

/** Finds the highest crossing of one ray, as the eye sees it, and the highest within each band. */
final class Skyline implements Crossings {

  private final double eye;
  private final Window cells;
  private final double length;
  private final double radius;
  private final double curvature;
  private final HorizonRays.Ray.Builder ray = HorizonRays.Ray.newBuilder();
  private double bandEnd;
  private double slope = Double.NEGATIVE_INFINITY;
  private double distance;
  private double column;
  private double row;
  private double elevation;
  private boolean groundBeyond;

  /**
   * Begins a ray.
   *
   * @param cells all of the grid
   * @param length of the path that is followed, in metres, which may go on past the eye's radius
   * @param firstBand where the first band of distances ends, or infinity for no bands. Each further
   *     one ends twice as far.
   */
  Skyline(Eye eye, Window cells, double length, double curvature, double firstBand) {
    this.cells = cells;
    this.eye = eye.getElevation();
    radius = eye.getRadius() * (1 + 1e-12);
    this.length = length;
    this.curvature = curvature;
    bandEnd = firstBand;
  }

  @Override
  public void add(double along, double atColumn, double atRow, double ground, double surface) {
    double metres = along * length;
    if (metres > radius) {
      return;
    }
    if (Double.isNaN(surface)) {
      // Beyond the outermost centres, the DEM has simply ended.
      ray.setOverVoids(
          ray.getOverVoids()
              || (atColumn >= 0
                  && atColumn <= cells.width() - 1
                  && atRow >= 0
                  && atRow <= cells.height() - 1));
      return;
    }
    double rise = surface - eye - curvature * metres * metres;
    // On a tie the farther place holds, so that level ground does not seem to end anything.
    if (rise >= slope * metres - 1e-9) {
      closeBandsBefore(metres);
      slope = rise / metres;
      distance = metres;
      column = atColumn;
      row = atRow;
      elevation = surface;
      groundBeyond = false;
    } else {
      groundBeyond = true;
    }
  }

  private void closeBandsBefore(double metres) {
    for (; bandEnd * (1 + 1e-12) < metres; bandEnd *= 2) {
      ray.addNearer((float) slope);
    }
  }

  /** Nothing is left out until some ground is known to lie beyond the highest so far. */
  @Override
  public boolean ignores(double from, double to, double highest) {
    double near = from * length;
    double far = to * length;
    double rise = highest - eye - curvature * (curvature > 0 ? near * near : far * far);
    return groundBeyond && rise < slope * near && rise < slope * far;
  }

  HorizonRays.Ray finish(int sector, Grid grid) {
    ray.setSector(sector).setLimited(!groundBeyond);
    if (distance == 0) {
      return ray.setSlope(Double.NaN)
          .setDistance(Double.NaN)
          .setX(Double.NaN)
          .setY(Double.NaN)
          .build();
    }
    return ray.setSlope(slope)
        .setDistance(distance)
        .setX(grid.x(column + 0.5))
        .setY(grid.y(row + 0.5))
        .setElevation(elevation)
        .build();
  }
}
