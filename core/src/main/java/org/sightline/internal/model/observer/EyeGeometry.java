package org.sightline.internal.model.observer;

import java.util.Optional;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.wire.Eye;

/**
 * An eye with the geometry that it sees the grid in.
 *
 * @param curvature metres by which the surface falls away per square metre of squared distance
 * @param turningPaths present if its sightlines follow geodesics over a grid in degrees
 */
public record EyeGeometry(
    Eye eye, Grid grid, double curvature, Reach reach, Optional<TurningPaths> turningPaths) {
  /** A target this close to grazing is visible. Just under a millimetre, and exact in binary. */
  public static final double GRAZING = 0x1p-10;

  // Metres that let a target exactly on a pitch limit count whatever the rounding.
  private static final double SLACK = 1e-9;

  public static EyeGeometry of(Eye eye, Grid grid, double curvature) {
    Reach reach = new Reach(eye, grid);
    return new EyeGeometry(eye, grid, curvature, reach, TurningPaths.of(eye, reach.offsets()));
  }

  /** A copy in which the eye is so many metres higher. */
  public EyeGeometry raised(double metres) {
    Eye moved = eye.toBuilder().setElevation(eye.getElevation() + metres).build();
    return new EyeGeometry(moved, grid, curvature, reach, turningPaths);
  }

  /** The squared horizontal distance to a cell. */
  public double square(int column, int row) {
    return reach.square(column - eye.getColumn(), row - eye.getRow());
  }

  /** How far above the eye a cell's value appears, once it is lowered for curvature. */
  public double rise(Field elevations, int column, int row) {
    return elevations.at(column, row) - eye.getElevation() - curvature * square(column, row);
  }

  /** Whether any limit depends on a target's height. */
  public boolean limitsRise() {
    return eye.getPitchFrom() > -90
        || eye.getPitchTo() < 90
        || eye.getSlantRadius()
        || eye.getSlantMinRadius();
  }

  /** The least rise at or above the one given that the pitch and slant limits admit, or NaN. */
  public double leastAdmitted(double square, double rise) {
    double least = Math.max(rise, -slantRoom(square));
    // The eye's own cell has no pitch to speak of.
    if (square > 0 && eye.getPitchFrom() > -90) {
      least = Math.max(least, Math.sqrt(square) * slope(eye.getPitchFrom()) - SLACK);
    }
    double inner = eye.getMinRadius() * eye.getMinRadius() - square;
    if (eye.getSlantMinRadius() && least * least < inner) {
      least = Math.sqrt(inner);
    }
    return least > greatestAdmitted(square) ? Double.NaN : least;
  }

  /** The greatest rise that the pitch and slant limits admit at a squared distance. */
  public double greatestAdmitted(double square) {
    return square > 0 && eye.getPitchTo() < 90
        ? Math.min(slantRoom(square), Math.sqrt(square) * slope(eye.getPitchTo()) + SLACK)
        : slantRoom(square);
  }

  private double slantRoom(double square) {
    return eye.getSlantRadius()
        ? Math.sqrt(reach.outerSquare() - square)
        : Double.POSITIVE_INFINITY;
  }

  private static double slope(double pitch) {
    return StrictMath.tan(Math.toRadians(pitch));
  }
}
