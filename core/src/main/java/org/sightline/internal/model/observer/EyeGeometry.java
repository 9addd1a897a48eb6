package org.sightline.internal.model.observer;

import java.util.Optional;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.wire.Eye;

/**
 * An eye (a placed observer) with the geometry needed to compute its lines of sight.
 *
 * @param curvature the drop due to curvature, in metres, divided by the squared distance
 * @param turningPaths present if lines of sight follow geodesics over a grid in degrees
 */
public record EyeGeometry(
    Eye eye, Grid grid, double curvature, Reach reach, Optional<TurningPaths> turningPaths) {
  /**
   * The tolerance in metres, about 1 mm: a target at most this far below the line of sight counts
   * as visible. It is a power of two, so it has no rounding error.
   */
  public static final double GRAZING = 0x1p-10;

  // The tolerance in metres that keeps a target exactly on a pitch limit from being rounded out.
  private static final double PITCH_TOLERANCE = 1e-9;

  public static EyeGeometry of(Eye eye, Grid grid, double curvature) {
    Reach reach = new Reach(eye, grid);
    return new EyeGeometry(eye, grid, curvature, reach, TurningPaths.of(eye, reach.offsets()));
  }

  /** Returns a copy whose eye is higher by {@code metres}. */
  public EyeGeometry raised(double metres) {
    Eye moved = eye.toBuilder().setElevation(eye.getElevation() + metres).build();
    return new EyeGeometry(moved, grid, curvature, reach, turningPaths);
  }

  /** Returns the squared horizontal distance from the eye to a cell, in square metres. */
  public double squaredDistance(int column, int row) {
    return reach.squaredDistance(column - eye.getColumn(), row - eye.getRow());
  }

  /** Returns a cell's rise: its height in metres above the eye, after the drop for curvature. */
  public double rise(Field elevations, int column, int row) {
    return elevations.at(column, row)
        - eye.getElevation()
        - curvature * squaredDistance(column, row);
  }

  /** Returns whether a pitch limit or a 3D radius restricts the heights of visible targets. */
  public boolean limitsRise() {
    return eye.getPitchFrom() > -90
        || eye.getPitchTo() < 90
        || eye.getSlantRadius()
        || eye.getSlantMinRadius();
  }

  /**
   * Returns the lowest height above the eye that is at least {@code rise} and within the pitch
   * limits and 3D radii, at the squared distance {@code square}. Returns NaN if there is none.
   */
  public double minAllowedRise(double square, double rise) {
    double least = Math.max(rise, -maxSlantRise(square));
    // Pitch is undefined in the eye's own cell, where the distance is 0.
    if (square > 0 && eye.getPitchFrom() > -90) {
      least = Math.max(least, Math.sqrt(square) * slope(eye.getPitchFrom()) - PITCH_TOLERANCE);
    }
    double inner = eye.getMinRadius() * eye.getMinRadius() - square;
    if (eye.getSlantMinRadius() && least * least < inner) {
      least = Math.sqrt(inner);
    }
    return least > maxAllowedRise(square) ? Double.NaN : least;
  }

  /**
   * Returns the maximum height above the eye that the upper pitch limit and the 3D radius allow, at
   * the squared horizontal distance {@code square}.
   */
  public double maxAllowedRise(double square) {
    return square > 0 && eye.getPitchTo() < 90
        ? Math.min(
            maxSlantRise(square), Math.sqrt(square) * slope(eye.getPitchTo()) + PITCH_TOLERANCE)
        : maxSlantRise(square);
  }

  private double maxSlantRise(double square) {
    return eye.getSlantRadius()
        ? Math.sqrt(reach.outerSquare() - square)
        : Double.POSITIVE_INFINITY;
  }

  private static double slope(double pitch) {
    return StrictMath.tan(Math.toRadians(pitch));
  }
}
