package org.sightline.internal.base.grid;

import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.GridDescription;

/**
 * The positions of a geographic grid's rows and columns on the ellipsoid. Thread-safe.
 *
 * <p>Values are computed with StrictMath rather than GDAL's native code, and from row numbers
 * counted from the equator. They are therefore bit-identical on every worker, and independent of
 * the grid's extent.
 */
public final class Graticule {
  // The grid's corner is rounded to 1/4096 of a cell, so that tiny differences in georeferencing
  // between files do not affect results.
  private static final double PARTS_OF_A_CELL = 4096;
  // The number of rows and columns beyond the grid's edges that the caches also cover.
  private static final int MARGIN = 2048;

  private final double semiMajorAxis;
  // The squared ratio of the semi-minor to the semi-major axis, which is 1 - eccentricity^2.
  private final double axisRatioSquared;
  private final double radiansPerColumn;
  private final double radiansPerRow;
  // Columns from the prime meridian to the west edge, and rows from the equator to the north edge.
  private final double columnsEast;
  private final double rowsNorth;
  // Lazily filled caches. They need no lock, because racing threads store equal immutable records.
  private final @Nullable Parallel[] parallels;
  private final @Nullable Longitude[] longitudes;

  /**
   * A circle of latitude, with the sine and cosine of that latitude. Lengths are in metres.
   *
   * @param radius the circle's distance from the polar axis
   * @param aboveEquator the circle's distance north of the equatorial plane
   * @param cellWidth the east-west size of the cells centred on the circle
   */
  record Parallel(
      double sine,
      double cosine,
      double radius,
      double aboveEquator,
      double cellWidth,
      double cellHeight) {}

  /** The sine and versine (1 - cosine, more precise at small angles) of a longitude difference. */
  public record Longitude(double sine, double versine) {}

  Graticule(GridDescription grid) {
    semiMajorAxis = grid.getBodyRadius();
    axisRatioSquared = StrictMath.pow(grid.getBodyPolarRadius() / semiMajorAxis, 2);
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

  /** Returns the north-west cell, as columns east of longitude 0 and rows south of the equator. */
  Cell firstCell() {
    return new Cell((int) Math.floor(columnsEast), (int) Math.floor(-rowsNorth));
  }

  /** Returns the latitude of a fractional row, in radians, without clamping it at the poles. */
  private double latitude(double row) {
    return (rowsNorth - row) * radiansPerRow;
  }

  /** Returns the fractional row of a latitude that is given in radians. */
  public double row(double latitude) {
    return rowsNorth - latitude / radiansPerRow;
  }

  /** Converts a difference in longitude from radians to fractional columns. */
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
    // Stop just short of the poles, so that cells centred on a pole have a nonzero width.
    double limit = Math.PI / 2 - radiansPerRow / 8;
    double latitude = Math.max(-limit, Math.min(limit, latitude(row)));
    double sine = StrictMath.sin(latitude);
    double cosine = StrictMath.cos(latitude);
    double shrinking = 1 - (1 - axisRatioSquared) * sine * sine;
    double normal = semiMajorAxis / Math.sqrt(shrinking);
    return new Parallel(
        sine,
        cosine,
        normal * cosine,
        normal * axisRatioSquared * sine,
        normal * cosine * radiansPerColumn,
        normal * axisRatioSquared / shrinking * radiansPerRow);
  }

  /** Returns the longitude difference, capped at 180 degrees, across 0 or more columns. */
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
    return semiMajorAxis
        * Math.sqrt(axisRatioSquared)
        / (1 - (1 - axisRatioSquared) * at.sine * at.sine);
  }

  /** Returns the tangent of the latitude of a row's centres. */
  public double tangentOfLatitude(int row) {
    return parallel(row).sine / parallel(row).cosine;
  }

  /** Returns the square of the ellipsoid's eccentricity, which is 0 for a sphere. */
  public double squaredEccentricity() {
    return 1 - axisRatioSquared;
  }

  double semiMajorAxis() {
    return semiMajorAxis;
  }

  /**
   * Returns the fractional row of a point that is {@code radius} metres from the polar axis and
   * {@code aboveEquator} metres north of the equatorial plane.
   */
  double rowOf(double radius, double aboveEquator) {
    return row(StrictMath.atan2(aboveEquator, axisRatioSquared * radius));
  }

  /** Returns the area of a cell on the equator, in square metres. */
  double equatorialCellArea() {
    return semiMajorAxis * radiansPerColumn * semiMajorAxis * axisRatioSquared * radiansPerRow;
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
