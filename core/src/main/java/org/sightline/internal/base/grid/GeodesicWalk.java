package org.sightline.internal.base.grid;

import java.util.Optional;

/**
 * Follows a geodesic over a grid in degrees, from one square of four centres to the next. The side
 * of the path that each corner lies on tells which edge it leaves by. Here x counts columns on the
 * path's side, east or west, and y rows to the north, both from the origin of the offsets.
 */
public final class GeodesicWalk {
  private final GlobeOffsets offsets;
  private final double sine;
  private final double cosine;
  // The square that the path is in: its corner nearest to the origin's meridian and to the south.
  private int x;
  private int y;
  private GlobeOffsets.Row lower;
  private GlobeOffsets.Row upper;
  // The last crossing.
  private double crossedX;
  private double crossedY;
  private double distance;
  private boolean onMainLine;

  /** Starts a walk in a direction, whose sine to the east or west must not be negative. */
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

  /** Whether the square that the path is in lies within so many columns and rows of the origin. */
  public boolean isWithin(int columns, int rowsNorth, int rowsSouth) {
    return x < columns && y < rowsNorth && y >= -rowsSouth;
  }

  /**
   * Crosses the next row or column line. A path that passes over a centre crosses both lines, one
   * after the other, at the same distance.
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
      double share = up ? share(upperNear, upperFar) : share(lowerNear, lowerFar);
      cross(x + share, up ? y + 1 : y, along(line, near), along(line, far), share);
      onMainLine = !crossesMoreColumns;
      y += up ? 1 : -1;
      lower = up ? line : offsets.row(-y);
      upper = up ? offsets.row(-y - 1) : line;
    } else {
      double share = share(lowerFar, upperFar);
      cross(x + 1, y + share, along(lower, far), along(upper, far), share);
      onMainLine = crossesMoreColumns;
      x++;
    }
  }

  /**
   * Another walk along the same path, which has passed so many more of the main lines and then made
   * one crossing. All that follow are this walk's own, to the bit. The path must stay twice as many
   * rows from a pole.
   *
   * @return empty if the path bends too much to be found again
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

  /** The fractional x of the last crossing. */
  public double x() {
    return crossedX;
  }

  /** The fractional y of the last crossing. */
  public double y() {
    return crossedY;
  }

  /** Metres from the origin to the last crossing. */
  public double distance() {
    return distance;
  }

  /** Whether the last crossing is of the kind of line that the path crosses more of there. */
  public boolean isOnMainLine() {
    return onMainLine;
  }

  /** Metres by which a centre lies on the north side of a path that goes east. */
  private double side(GlobeOffsets.Row row, Graticule.Longitude longitude) {
    return row.north(longitude) * sine - row.east(longitude) * cosine;
  }

  /** Returns the metres along the path to the point that is nearest to a centre. */
  private double along(GlobeOffsets.Row row, Graticule.Longitude longitude) {
    return (row.east(longitude) * sine + row.north(longitude) * cosine)
        * offsets.stretch(row.chordSquare(longitude));
  }

  /**
   * Returns where the path crosses a line, from 0 at one end to 1 at the other, given the {@link
   * #side} of each end.
   */
  private static double share(double oneSide, double otherSide) {
    return oneSide == otherSide ? 0 : Math.max(0, Math.min(1, oneSide / (oneSide - otherSide)));
  }
}
