package org.sightline.internal.base.grid;

import java.util.Optional;

/**
 * Steps along a geodesic over a geographic grid, through the squares whose corners are four
 * adjacent cell centres. The edge by which the path leaves a square is found by testing which side
 * of the path each corner lies on.
 *
 * <p>Coordinates are relative to the path's starting cell, the origin: x counts columns in the
 * direction of travel (east or west), and y counts rows to the north.
 */
public final class GeodesicWalk {
  private final GlobeOffsets offsets;
  private final double sine;
  private final double cosine;
  // The square of four cell centres that the path is now in, identified by its corner with the
  // smallest offsets from the starting cell: x in columns east or west, and y in rows north.
  private int x;
  private int y;
  private GlobeOffsets.Row lower;
  private GlobeOffsets.Row upper;
  // The point where the path most recently crossed a row or column line.
  private double crossedX;
  private double crossedY;
  private double distance;
  private boolean onMainLine;

  /**
   * Starts a walk along the azimuth that has the given sine and cosine. The sine must not be
   * negative, so pass its absolute value for a westward path.
   */
  public GeodesicWalk(GlobeOffsets offsets, double sine, double cosine) {
    this(offsets, sine, cosine, 0, cosine > 0 ? 0 : -1);
  }

  private GeodesicWalk(GlobeOffsets offsets, double sine, double cosine, int x, int y) {
    this.offsets = offsets;
    this.sine = sine;
    this.cosine = cosine;
    this.x = x;
    this.y = y;
    lower = offsets.row(-y);
    upper = offsets.row(-y - 1);
  }

  /** Returns whether the walk's square of cell centres is within these distances of its start. */
  public boolean isWithin(int columns, int rowsNorth, int rowsSouth) {
    return x < columns && y < rowsNorth && y >= -rowsSouth;
  }

  /**
   * Advances to the next point where the path crosses a line that joins a row's or a column's cell
   * centres. A path through a cell centre crosses both lines, in two successive calls, at the same
   * distance.
   */
  public void advance() {
    Graticule.Longitude near = offsets.graticule().longitude(x);
    Graticule.Longitude far = offsets.graticule().longitude(x + 1);
    double upperFar = side(upper, far);
    double lowerFar = side(lower, far);
    double upperNear = side(upper, near);
    double lowerNear = side(lower, near);
    boolean crossesMoreColumns =
        Math.abs(upperFar + lowerFar - upperNear - lowerNear)
            <= Math.abs(upperFar + upperNear - lowerFar - lowerNear);
    if (upperFar < 0 || lowerFar > 0) {
      boolean up = upperFar < 0;
      GlobeOffsets.Row line = up ? upper : lower;
      double share =
          up ? crossingFraction(upperNear, upperFar) : crossingFraction(lowerNear, lowerFar);
      cross(x + share, up ? y + 1 : y, along(line, near), along(line, far), share);
      onMainLine = !crossesMoreColumns;
      y += up ? 1 : -1;
      lower = up ? line : offsets.row(-y);
      upper = up ? offsets.row(-y - 1) : line;
    } else {
      double share = crossingFraction(lowerFar, upperFar);
      cross(x + 1, y + share, along(lower, far), along(upper, far), share);
      onMainLine = crossesMoreColumns;
      x++;
    }
  }

  /**
   * Returns a new walk on the same path that has skipped {@code lines} columns or rows, whichever
   * the path crosses more often, and has then called {@link #advance} once. Its later crossings are
   * bit-identical to the ones this walk would reach. The path must stay at least {@code 2 * lines}
   * rows from a pole.
   *
   * @return empty if the path curves too much to be located after the skip
   */
  public Optional<GeodesicWalk> ahead(int lines) {
    Graticule.Longitude near = offsets.graticule().longitude(x);
    double perColumn = side(lower, offsets.graticule().longitude(x + 1)) - side(lower, near);
    double perRow = side(upper, near) - side(lower, near);
    Optional<GeodesicWalk> further =
        Math.abs(perColumn) <= Math.abs(perRow)
            ? pastColumn(x + lines, y - (int) Math.rint(perColumn / perRow * lines), lines)
            : pastRow(
                perColumn < 0 ? 1 : -1,
                x + (int) Math.rint(Math.abs(perRow / perColumn) * lines),
                lines);
    further.ifPresent(GeodesicWalk::advance);
    return further;
  }

  private Optional<GeodesicWalk> pastColumn(int column, int guess, int tries) {
    Graticule.Longitude line = offsets.graticule().longitude(column);
    for (int row = guess, left = tries; left > 0; left--) {
      GeodesicWalk walk = new GeodesicWalk(offsets, sine, cosine, column, row);
      int step = side(walk.lower, line) > 0 ? -1 : side(walk.upper, line) < 0 ? 1 : 0;
      if (step == 0) {
        return Optional.of(walk);
      }
      row += step;
    }
    return Optional.empty();
  }

  private Optional<GeodesicWalk> pastRow(int northward, int guess, int lines) {
    int row = y + northward * lines;
    GlobeOffsets.Row line = offsets.row(northward > 0 ? -row : -row - 1);
    for (int column = guess, left = lines; left > 0 && column >= x; left--) {
      int step =
          northward * side(line, offsets.graticule().longitude(column)) < 0
              ? -1
              : northward * side(line, offsets.graticule().longitude(column + 1)) >= 0 ? 1 : 0;
      if (step == 0) {
        return Optional.of(new GeodesicWalk(offsets, sine, cosine, column, row));
      }
      column += step;
    }
    return Optional.empty();
  }

  private void cross(double atX, double atY, double oneEnd, double otherEnd, double share) {
    crossedX = atX;
    crossedY = atY;
    distance = oneEnd + (otherEnd - oneEnd) * share;
  }

  /** Returns how many columns east or west of its start the path last crossed a grid line. */
  public double x() {
    return crossedX;
  }

  /** Returns how many rows north of its start the path last crossed a grid line. */
  public double y() {
    return crossedY;
  }

  /** Returns the distance in metres from the path's start to where it last crossed a grid line. */
  public double distance() {
    return distance;
  }

  /**
   * Returns whether the grid line last crossed is a main line, which is the kind that the path
   * crosses more often here: a column line if it crosses more columns than rows, else a row line.
   */
  public boolean isOnMainLine() {
    return onMainLine;
  }

  /** Returns a cell centre's signed distance left of the path (north, going east), in metres. */
  private double side(GlobeOffsets.Row row, Graticule.Longitude longitude) {
    return row.north(longitude) * sine - row.east(longitude) * cosine;
  }

  /** Returns the distance in metres along the path to its point nearest to a cell centre. */
  private double along(GlobeOffsets.Row row, Graticule.Longitude longitude) {
    return (row.east(longitude) * sine + row.north(longitude) * cosine)
        * offsets.stretch(row.chordSquare(longitude));
  }

  /**
   * Returns the fraction, from 0 to 1, of the way between two adjacent cell centres at which the
   * path passes, given their signed distances from the path.
   */
  private static double crossingFraction(double oneSide, double otherSide) {
    return oneSide == otherSide ? 0 : Math.max(0, Math.min(1, oneSide / (oneSide - otherSide)));
  }
}
