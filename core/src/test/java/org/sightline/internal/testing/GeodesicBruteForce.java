package org.sightline.internal.testing;

import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;

/**
 * The definition of visibility on a land in degrees, one geodesic at a time. It has PROJ place
 * every centre, and shares no code with the sweeps.
 */
public final class GeodesicBruteForce {
  // Metres to the side of a geodesic within which it passes right over a centre.
  private static final double OVER = 1e-8;

  private final Cell eye;
  // The land's cells and the eye's, with the rows that a geodesic may bend through.
  private final Window cells;
  // For each of those cells, in metres from the eye. Every sightline reads thousands of them.
  private final double[] easts;
  private final double[] norths;
  private final double[] distances;
  private final double[] rises;

  public GeodesicBruteForce(Land land, Cell eye, double elevation, double curvature) {
    this.eye = eye;
    cells = land.grid().bounds().union(Window.ofCell(eye.column(), eye.row())).grown(1);
    double[][] places = new double[cells.cells()][];
    for (Cell cell : Cell.allIn(cells)) {
      places[cells.index(cell.column(), cell.row())] =
          new double[] {land.x(cell.column()), land.y(cell.row())};
    }
    Globe.seenFrom(land.x(eye.column()), land.y(eye.row())).apply(places);
    easts = new double[places.length];
    norths = new double[places.length];
    distances = new double[places.length];
    rises = new double[places.length];
    for (Cell cell : Cell.allIn(cells)) {
      int i = cells.index(cell.column(), cell.row());
      easts[i] = places[i][0];
      norths[i] = places[i][1];
      distances[i] = Math.hypot(easts[i], norths[i]);
      double drop = curvature * (easts[i] * easts[i] + norths[i] * norths[i]);
      rises[i] = land.at(cell.column(), cell.row()) - drop - elevation;
    }
  }

  public static GeodesicBruteForce over(Land land, Cell eye, double height, double curvature) {
    return new GeodesicBruteForce(land, eye, land.at(eye.column(), eye.row()) + height, curvature);
  }

  /** Metres east and north of the eye. */
  public double[] place(int column, int row) {
    int i = cells.index(column, row);
    return new double[] {easts[i], norths[i]};
  }

  public double distance(int column, int row) {
    return distances[cells.index(column, row)];
  }

  /** In degrees from 0 to 360, as the geodesic leaves the eye. */
  public double azimuth(int column, int row) {
    return (Math.toDegrees(Math.atan2(place(column, row)[0], place(column, row)[1])) + 360) % 360;
  }

  public double rise(int column, int row) {
    return rises[cells.index(column, row)];
  }

  /** How far a cell's ground lies under the horizon, or above it if negative. NaN for a void. */
  public double depth(int column, int row) {
    return horizon(column, row, Double.NaN) - rise(column, row);
  }

  /**
   * The greatest rise over a cell of a line from the eye to a grid line that its geodesic crosses.
   *
   * @param radius NaN for the lines before the cell, or else for all with both ends in this radius
   */
  public double horizon(int column, int row, double radius) {
    Sightline line = new Sightline(column, row, radius);
    if (column == eye.column()) {
      int step = Integer.signum(row - eye.row());
      for (int at = eye.row() + step; step != 0 && cells.contains(column, at); at += step) {
        line.cross(column, at, column, at);
      }
      return line.highest;
    }
    int step = Integer.signum(column - eye.column());
    int above = eye.row();
    int end = Double.isNaN(radius) ? column : step > 0 ? cells.endColumn() - 1 : cells.column();
    for (int at = eye.column() + step; at != end + step; at += step) {
      // The geodesic crosses this column between the row above and the next, or off the land.
      int before = above;
      while (above >= cells.row() && line.side(at, above) < 0) {
        above--;
      }
      while (above + 1 < cells.endRow() && line.side(at, above + 1) >= 0) {
        above++;
      }
      line.cross(at, above, at, above + 1);
      for (int passed = Math.min(before, above); passed <= Math.max(before, above) + 1; passed++) {
        line.cross(at - step, passed, at, passed);
      }
    }
    return line.highest;
  }

  private final class Sightline {
    private final double east;
    private final double north;
    private final double length;
    private final double radius;
    double highest = Double.NEGATIVE_INFINITY;

    Sightline(int column, int row, double radius) {
      length = distance(column, row);
      east = place(column, row)[0] / length;
      north = place(column, row)[1] / length;
      this.radius = radius;
    }

    /** Metres by which a centre lies on the north side. */
    double side(int column, int row) {
      int i = cells.index(column, row);
      double side = (norths[i] * east - easts[i] * north) * (east < 0 ? -1 : 1);
      return Math.abs(side) < OVER ? 0 : side;
    }

    void cross(int column, int row, int otherColumn, int otherRow) {
      if (!cells.contains(column, row) || !cells.contains(otherColumn, otherRow)) {
        return;
      }
      double one = column == otherColumn && row == otherRow ? 0 : side(column, row);
      double other = side(otherColumn, otherRow);
      if (one == 0) {
        block(along(column, row), reachedRise(column, row));
      } else if (one * other < 0) {
        double share = one / (one - other);
        block(
            along(column, row) * (1 - share) + along(otherColumn, otherRow) * share,
            reachedRise(column, row) * (1 - share) + reachedRise(otherColumn, otherRow) * share);
      }
    }

    private double along(int column, int row) {
      int i = cells.index(column, row);
      return easts[i] * east + norths[i] * north;
    }

    private double reachedRise(int column, int row) {
      return !Double.isNaN(radius) && distance(column, row) > radius
          ? Double.NaN
          : rise(column, row);
    }

    private void block(double along, double rise) {
      boolean counts = along > 1e-3 && (along < length - 1e-3 || !Double.isNaN(radius));
      if (counts && rise * length / along > highest) {
        highest = rise * length / along;
      }
    }
  }
}
