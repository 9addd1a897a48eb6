package org.sightline.internal.observer;

import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;
import org.sightline.internal.wire.Eye;

/** The cells within an eye's radii and azimuths, all of which are inclusive. */
public final class Reach {
  // Lets a cell that lies exactly on a limit count whatever the rounding.
  private static final double SLACK = 1e-12;

  private final Eye eye;
  private final double cellWidth;
  private final double cellHeight;
  private final double outerSquare;
  private final double innerSquare;

  public Reach(Eye eye, Grid grid) {
    this.eye = eye;
    cellWidth = grid.cellWidth();
    cellHeight = grid.cellHeight();
    outerSquare = eye.getRadius() * eye.getRadius() * (1 + SLACK);
    double inner = eye.getSlantMinRadius() ? 0 : eye.getMinRadius();
    innerSquare = inner * inner * (1 - SLACK);
  }

  /** The box on the grid around an eye and its reach, which holds all that can hide a target. */
  static Window extent(Eye.Builder eye, Grid grid) {
    double span = span(eye.getAzimuthFrom(), eye.getAzimuthTo());
    Envelope box = new Envelope(0, 0, 0, 0);
    double radius = Math.min(eye.getRadius(), 1e15) * (1 + SLACK);
    for (double azimuth :
        new double[] {eye.getAzimuthFrom(), eye.getAzimuthTo(), 0, 90, 180, 270}) {
      if (clockwise(eye.getAzimuthFrom(), azimuth) <= span) {
        box.expandToInclude(radius * east(azimuth), radius * -north(azimuth));
      }
    }
    return Window.covering(
            eye.getColumn() + Math.ceil(box.getMinX() / grid.cellWidth()),
            eye.getRow() + Math.ceil(box.getMinY() / grid.cellHeight()),
            eye.getColumn() + Math.floor(box.getMaxX() / grid.cellWidth()),
            eye.getRow() + Math.floor(box.getMaxY() / grid.cellHeight()))
        .intersection(grid.bounds());
  }

  /** No cell beyond this squared distance is reached. */
  public double outerSquare() {
    return outerSquare;
  }

  /** The part of a window that the eye has to sweep, which may be empty. */
  public Window partOf(Window window) {
    Window part = window.intersection(Window.of(eye.getExtent()));
    int columns = gap(eye.getColumn(), part.column(), part.endColumn());
    int rows = gap(eye.getRow(), part.row(), part.endRow());
    return square(columns, rows) <= outerSquare ? part : Window.EMPTY;
  }

  /** How far a position is from the nearest in a range. */
  static int gap(int position, int from, int end) {
    return Math.max(0, Math.max(from - position, position - (end - 1)));
  }

  /** The squared distance in metres to a cell so many columns and rows away. */
  public double square(int columns, int rows) {
    double across = columns * cellWidth;
    double down = rows * cellHeight;
    return across * across + down * down;
  }

  /** The cells of a part of a tile that are reached, by their index in the tile. */
  public BitSet cells(Window tile, Window part) {
    BitSet cells = new BitSet(tile.cells());
    for (int row = part.row(); row < part.endRow(); row++) {
      setWithin(outerSquare, row, tile, part, cells, true);
      if (innerSquare > 0) {
        setWithin(Math.nextDown(innerSquare), row, tile, part, cells, false);
      }
    }
    if (span(eye.getAzimuthFrom(), eye.getAzimuthTo()) < 360) {
      keepAzimuths(tile, cells);
    }
    return cells;
  }

  private void setWithin(
      double limit, int row, Window tile, Window part, BitSet cells, boolean value) {
    int rows = row - eye.getRow();
    if (square(0, rows) > limit) {
      return;
    }
    int half = (int) Math.min(1e8, Math.sqrt(limit - square(0, rows)) / cellWidth + 1);
    while (square(half, rows) > limit) {
      half--;
    }
    int from = Math.max(part.column(), eye.getColumn() - half);
    int end = Math.min(part.endColumn(), eye.getColumn() + half + 1);
    if (from < end) {
      cells.set(tile.index(from, row), tile.index(end, row), value);
    }
  }

  private void keepAzimuths(Window tile, BitSet cells) {
    double fromEast = east(eye.getAzimuthFrom());
    double fromNorth = north(eye.getAzimuthFrom());
    double toEast = east(eye.getAzimuthTo());
    double toNorth = north(eye.getAzimuthTo());
    double span = span(eye.getAzimuthFrom(), eye.getAzimuthTo());
    tile.forEach(
        cells,
        (i, column, row) -> {
          double east = (column - eye.getColumn()) * cellWidth;
          double north = (eye.getRow() - row) * cellHeight;
          double slack = SLACK * (Math.abs(east) + Math.abs(north));
          boolean after = east * fromNorth - north * fromEast >= -slack;
          boolean before = north * toEast - east * toNorth >= -slack;
          boolean ahead = span > 0 || east * fromEast + north * fromNorth >= 0;
          if (!(span > 180 ? after || before : after && before && ahead)) {
            cells.clear(i);
          }
        });
  }

  /** Degrees from the first azimuth to the second, and 360 for all round. */
  static double span(double from, double to) {
    return Math.abs(to - from) >= 360 ? 360 : clockwise(from, to);
  }

  private static double clockwise(double from, double to) {
    return ((to - from) % 360 + 360) % 360;
  }

  private static double east(double azimuth) {
    return azimuth % 180 == 0 ? 0 : StrictMath.sin(Math.toRadians(azimuth));
  }

  private static double north(double azimuth) {
    return (azimuth + 90) % 180 == 0 ? 0 : StrictMath.cos(Math.toRadians(azimuth));
  }
}
