package org.sightline.internal.analysis.horizon;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.trace.Crossings;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonRays;

/**
 * Finds the horizon along one ray: the point with the greatest elevation angle from the observer.
 * It can also record the horizon's slope within each of a series of distance bands.
 */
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
   * Starts a ray.
   *
   * @param cells the bounds of the whole grid
   * @param length the length of the traced path in metres, which may exceed the observer's radius
   * @param firstBand the outer distance of the first band in metres, or infinity for no bands. Each
   *     later band ends at twice the distance of the previous band.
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
      // A missing elevation beyond the outermost cell centres is the DEM's edge, not a void.
      ray.setOverVoids(
          ray.getOverVoids()
              || (atColumn >= 0
                  && atColumn <= cells.width() - 1
                  && atRow >= 0
                  && atRow <= cells.height() - 1));
      return;
    }
    double rise = surface - eye - curvature * metres * metres;
    // On a tie the farther point wins, so that level ground is not reported as a horizon with lower
    // ground behind it.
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

  /**
   * Returns whether a stretch of the ray is below the current horizon and can be skipped. Nothing
   * is skipped until hidden terrain has been found beyond the horizon point, because only such
   * terrain shows that the radius or the DEM's edge did not cut the horizon short.
   */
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
