package org.sightline.internal.base.grid;

import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.GridDescription;

/**
 * Where the rows and columns of a grid in degrees lie on its ellipsoid. Thread-safe.
 *
 * <p>All values come from StrictMath, not from GDAL's native code, and from a row's number counted
 * from the equator. So they have the same bits on every worker, wherever the grid happens to begin.
 */
public final class Graticule {
  // The grid's corner is rounded to one such part of a cell, which drops the small differences
  // between files.
  private static final double PARTS_OF_A_CELL = 4096;
  // Values are cached for this many rows and columns beyond the grid too.
  private static final int MARGIN = 2048;

  private final double semiMajorAxis;
  // The square of the semi-minor axis over that of the semi-major one.
  private final double roundness;
  private final double radiansPerColumn;
  private final double radiansPerRow;
  // Columns from the prime meridian to the west edge, and rows from the equator to the north edge.
  private final double columnsEast;
  private final double rowsNorth;
  // Filled as they are asked for. Threads that race store equal records.
  private final @Nullable Parallel[] parallels;
  private final @Nullable Longitude[] longitudes;

  /**
   * A circle of latitude, with the sine and cosine of that latitude. Lengths are metres.
   *
   * @param radius its distance from the body's axis
   * @param aboveEquator its distance north of the equator's plane
   * @param cellWidth of the cells whose centres lie on it
   */
  record Parallel(
      double sine,
      double cosine,
      double radius,
      double aboveEquator,
      double cellWidth,
      double cellHeight) {}

  /**
   * A difference in longitude.
   *
   * @param versine 1 minus the cosine, which keeps its digits for a small angle
   */
  public record Longitude(double sine, double versine) {}

  Graticule(GridDescription grid) {
    semiMajorAxis = grid.getBodyRadius();
    roundness = StrictMath.pow(grid.getBodyPolarRadius() / semiMajorAxis, 2);
    radiansPerColumn = radians(grid.getCellWidth() * grid.getDegreesPerUnit());
    radiansPerRow = radians(grid.getCellHeight() * grid.getDegreesPerUnit());
    columnsEast = rounded(grid.getWest() / grid.getCellWidth());
    rowsNorth = rounded(grid.getNorth() / grid.getCellHeight());
    parallels = new Parallel[grid.getHeight() + 2 * MARGIN];
    longitudes = new Longitude[grid.getWidth() + MARGIN];
  }

  private static double radians(double degrees) {
    return Math.toRadians(Numbers.significant(degrees, 12));
  }

  private static double rounded(double cells) {
    return Math.rint(cells * PARTS_OF_A_CELL) / PARTS_OF_A_CELL;
  }

  /**
   * Returns the grid's north-west cell, counted from the cell at the prime meridian and the
   * equator.
   */
  Cell firstCell() {
    return new Cell((int) Math.floor(columnsEast), (int) Math.floor(-rowsNorth));
  }

  /** Returns the latitude of a fractional row in radians, which is not cut off at the poles. */
  private double latitude(double row) {
    return (rowsNorth - row) * radiansPerRow;
  }

  /** Returns the fractional row of a latitude that is given in radians. */
  public double row(double latitude) {
    return rowsNorth - latitude / radiansPerRow;
  }

  /** How many columns a difference in longitude, in radians, spans. */
  public double columns(double radians) {
    return radians / radiansPerColumn;
  }

  /** Returns the circle of latitude through the centres of a row, which may be off the grid. */
  Parallel parallel(int row) {
    if (row < -MARGIN || row >= parallels.length - MARGIN) {
      return parallelAt(row + 0.5);
    }
    Parallel parallel = parallels[row + MARGIN];
    if (parallel == null) {
      parallel = parallelAt(row + 0.5);
      parallels[row + MARGIN] = parallel;
    }
    return parallel;
  }

  private Parallel parallelAt(double row) {
    // Cells whose centres lie on a pole still need a width.
    double limit = Math.PI / 2 - radiansPerRow / 8;
    double latitude = Math.max(-limit, Math.min(limit, latitude(row)));
    double sine = StrictMath.sin(latitude);
    double cosine = StrictMath.cos(latitude);
    double shrinking = 1 - (1 - roundness) * sine * sine;
    double normal = semiMajorAxis / Math.sqrt(shrinking);
    return new Parallel(
        sine,
        cosine,
        normal * cosine,
        normal * roundness * sine,
        normal * cosine * radiansPerColumn,
        normal * roundness / shrinking * radiansPerRow);
  }

  /**
   * Returns the difference in longitude across a number of columns, which must not be negative.
   * More than half a turn counts as half.
   */
  public Longitude longitude(int columns) {
    if (columns >= longitudes.length) {
      return longitudeOf(columns);
    }
    Longitude longitude = longitudes[columns];
    if (longitude == null) {
      longitude = longitudeOf(columns);
      longitudes[columns] = longitude;
    }
    return longitude;
  }

  private Longitude longitudeOf(double columns) {
    double angle = Math.min(Math.PI, columns * radiansPerColumn);
    double half = StrictMath.sin(angle / 2);
    return new Longitude(StrictMath.sin(angle), 2 * half * half);
  }

  /** Returns the radius, in metres, of the sphere that fits the ellipsoid best at a parallel. */
  double radiusOfCurvature(Parallel at) {
    return semiMajorAxis * Math.sqrt(roundness) / (1 - (1 - roundness) * at.sine * at.sine);
  }

  double semiMajorAxis() {
    return semiMajorAxis;
  }

  /**
   * Returns the fractional row of a point that is {@code radius} metres from the body's axis and
   * {@code aboveEquator} metres north of the equator's plane.
   */
  double rowOf(double radius, double aboveEquator) {
    return row(StrictMath.atan2(aboveEquator, roundness * radius));
  }

  /** Returns the area of a cell on the equator, in square metres. */
  double equatorialCellArea() {
    return semiMajorAxis * radiansPerColumn * semiMajorAxis * roundness * radiansPerRow;
  }

  /**
   * Returns the length in metres of a step across columns and rows. The step must be short, since
   * it is measured with the size of the cells at its fractional {@code middleRow}.
   */
  public double stepLength(double columns, double rows, double middleRow) {
    Parallel middle = parallelAt(middleRow);
    return Math.hypot(columns * middle.cellWidth, rows * middle.cellHeight);
  }
}
