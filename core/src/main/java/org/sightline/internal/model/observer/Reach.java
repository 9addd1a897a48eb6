package org.sightline.internal.model.observer;

import java.util.BitSet;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyeOrBuilder;

/** The cells within an eye's minimum and maximum radius and its azimuths. Limits are inclusive. */
public final class Reach {
  // The relative tolerance that includes a cell exactly on a limit, despite rounding.
  private static final double TOLERANCE = 1e-12;

  private final Eye eye;
  private final Offsets offsets;
  private final double outerSquare;
  private final double innerSquare;
  private final double span;
  private final Offsets.Vector from;
  private final Offsets.Vector to;

  public Reach(Eye eye, Grid grid) {
    this.eye = eye;
    offsets = grid.offsetsFrom(eye.getRow());
    outerSquare = eye.getRadius() * eye.getRadius() * (1 + TOLERANCE);
    double inner = eye.getSlantMinRadius() ? 0 : eye.getMinRadius();
    innerSquare = inner * inner * (1 - TOLERANCE);
    span = sector(eye).span();
    from = Sector.toward(span == 360 ? 0 : eye.getAzimuthFrom());
    to = Sector.toward(span == 360 ? 0 : eye.getAzimuthTo());
  }

  public static Sector sector(EyeOrBuilder eye) {
    return new Sector(eye.getAzimuthFrom(), eye.getAzimuthTo());
  }

  /**
   * Returns the eye's extent: the bounding box of the eye and the cells in its range, clipped to
   * the grid. It contains every cell that can hide a target.
   */
  public static Window extent(Eye.Builder eye, Grid grid) {
    double radius =
        Math.min(eye.getRadius(), grid.isInDegrees() ? radiusCoveringGrid(eye, grid) : 1e15);
    return box(eye, radius, grid).intersection(grid.bounds());
  }

  /** Returns the bounding box of an eye and the cells in its range, not clipped to the grid. */
  public static Window box(Eye eye, Grid grid) {
    return box(eye, Math.min(eye.getRadius(), 1e15), grid);
  }

  private static Window box(EyeOrBuilder eye, double radius, Grid grid) {
    Window box = grid.offsetsFrom(eye.getRow()).box(radius * (1 + TOLERANCE), sector(eye));
    return Window.covering(
        (double) eye.getColumn() + box.column(),
        (double) eye.getRow() + box.row(),
        eye.getColumn() + (box.endColumn() - 1.0),
        eye.getRow() + (box.endRow() - 1.0));
  }

  /**
   * Returns a distance from the eye, in metres, that covers a whole latitude-longitude grid. Unlike
   * an unlimited radius, it need not reach a pole.
   */
  private static double radiusCoveringGrid(Eye.Builder eye, Grid grid) {
    Window all = grid.bounds().shifted(-eye.getColumn(), -eye.getRow());
    int columns = Math.max(-all.column(), all.endColumn());
    Offsets offsets = grid.offsetsFrom(eye.getRow());
    return Math.sqrt(offsets.square(columns, 0))
        + Math.sqrt(Math.max(offsets.square(0, all.row()), offsets.square(0, all.endRow())));
  }

  public Offsets offsets() {
    return offsets;
  }

  /** Returns the squared distance, in square metres, beyond which no cell is reached. */
  public double outerSquare() {
    return outerSquare;
  }

  /** Clips a window to the box of the eye's range, or to nothing if it is beyond the radius. */
  public Window partOf(Window window) {
    Window extent = Window.of(eye.getExtent());
    Window part = window.intersection(extent);
    int columns = gap(eye.getColumn(), part.column(), part.endColumn());
    int rows = gap(eye.getRow(), part.row(), part.endRow());
    Window within = extent.shifted(-eye.getColumn(), -eye.getRow());
    return offsets.minSquare(columns, rows, within) <= outerSquare ? part : Window.EMPTY;
  }

  /** Returns the signed offset from {@code position} to the nearest integer in [from, end). */
  public static int gap(int position, int from, int end) {
    return Math.max(from, Math.min(end - 1, position)) - position;
  }

  /**
   * Returns the squared distance, in square metres, from the eye to the cell that lies {@code
   * columns} east and {@code rows} south of it.
   */
  public double squaredDistance(int columns, int rows) {
    return offsets.square(columns, rows);
  }

  /** Returns whether a cell is in the eye's extent, and no farther than its radius. */
  public boolean isWithinRadius(int column, int row) {
    return Window.of(eye.getExtent()).contains(column, row)
        && squaredDistance(column - eye.getColumn(), row - eye.getRow()) <= outerSquare;
  }

  /** Returns the cells of {@code part} within the radii and azimuths, by index in {@code tile}. */
  public BitSet cells(Window tile, Window part) {
    BitSet cells = new BitSet(tile.cells());
    markWithin(outerSquare, tile, part, cells, true);
    if (innerSquare > 0) {
      markWithin(Math.nextDown(innerSquare), tile, part, cells, false);
    }
    if (span < 360) {
      keepAzimuths(tile, cells);
    }
    return cells;
  }

  /** Sets to {@code value} the cells of {@code part} within the squared distance {@code limit}. */
  private void markWithin(double limit, Window tile, Window part, BitSet cells, boolean value) {
    int nearest = Math.abs(gap(eye.getColumn(), part.column(), part.endColumn()));
    int farthest =
        Math.max(eye.getColumn() - part.column(), part.endColumn() - 1 - eye.getColumn());
    // The half-width, in columns, of the circle around the eye. It changes little between rows, so
    // each row's search starts from the previous row's value.
    int half = farthest;
    for (int row = part.row(); row < part.endRow(); row++) {
      int rows = row - eye.getRow();
      while (half >= nearest && squaredDistance(half, rows) > limit) {
        half--;
      }
      while (half < farthest && squaredDistance(half + 1, rows) <= limit) {
        half++;
      }
      if (half >= nearest) {
        int from = Math.max(part.column(), eye.getColumn() - half);
        int end = Math.min(part.endColumn(), eye.getColumn() + half + 1);
        cells.set(tile.index(from, row), tile.index(end, row), value);
      }
    }
  }

  private void keepAzimuths(Window tile, BitSet cells) {
    tile.forEach(
        cells,
        (i, column, row) -> {
          if (!isInSector(column - eye.getColumn(), row - eye.getRow())) {
            cells.clear(i);
          }
        });
  }

  /** Returns whether a cell, on the grid or off it, is within the radii and azimuths. */
  public boolean contains(int column, int row) {
    int columns = column - eye.getColumn();
    int rows = row - eye.getRow();
    double square = squaredDistance(columns, rows);
    return square <= outerSquare
        && square >= innerSquare
        && (span == 360 || isInSector(columns, rows));
  }

  private boolean isInSector(int columns, int rows) {
    Offsets.Vector way = offsets.leaving(columns, rows);
    double east = way.east();
    double north = way.north();
    double slack = TOLERANCE * (Math.abs(east) + Math.abs(north));
    boolean after = east * from.north() - north * from.east() >= -slack;
    boolean before = north * to.east() - east * to.north() >= -slack;
    boolean ahead = span > 0 || east * from.east() + north * from.north() >= 0;
    return span > 180 ? after || before : after && before && ahead;
  }
}
