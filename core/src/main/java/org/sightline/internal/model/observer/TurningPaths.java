package org.sightline.internal.model.observer;

import java.util.Arrays;
import java.util.Optional;
import org.sightline.internal.base.grid.BinarySearch;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyeOrBuilder;

/**
 * Finds the geodesics that curve poleward and then turn back, for an eye on a grid in degrees.
 *
 * <p>A geodesic that sets out nearly due east or west, a little toward the pole, reaches its
 * highest latitude and then heads for the equator. A cell beyond that point can be hidden by cells
 * in rows farther from the eye than its own. Such cells lie close to the eye's row, on either side
 * of it. Their bounding box is called the eye's turning band.
 *
 * <p>Here x counts columns away from the eye, east or west, and y counts rows toward the pole.
 */
public final class TurningPaths {
  // The maximum longitude difference between the eye and a cell. Beyond it, a sightline's direction
  // may fall outside the range of directions that one quadrant's horizon can store.
  private static final int MAX_DEGREES = 20;
  // The maximum height of the box in which geodesics turn. A tile that touches it reads every row.
  private static final int MAX_ROWS = 2048;
  // The maximum distance, in radii of the planet, at which the series for distance are accurate.
  private static final double MAX_DISTANCE_IN_RADII = 0.45;

  private final GlobeOffsets offsets;
  private final int columns;
  // The turning band's edges, in rows poleward of the eye. Only cells strictly between these rows
  // have sightlines that have turned back toward the equator.
  private final int firstRow;
  private final int lastRow;
  private final int[] lastUnturned;
  private final double steepest;

  private TurningPaths(GlobeOffsets offsets, int columns, int firstRow, int lastRow) {
    this.offsets = offsets;
    this.columns = columns;
    this.firstRow = firstRow;
    this.lastRow = lastRow;
    lastUnturned = new int[lastRow - firstRow];
    Arrays.setAll(
        lastUnturned,
        j -> BinarySearch.lastMatch(1, columns, x -> !hasTurned(offsets, x, firstRow + j)));
    steepest = columns == 0 ? 0 : bearing(offsets, columns, lastRow - 1);
  }

  /** Returns the eye's turning paths, or empty if its sightlines run straight across the grid. */
  static Optional<TurningPaths> of(Eye eye, Offsets offsets) {
    if (!eye.hasTurningBand() || !(offsets instanceof GlobeOffsets globe)) {
      return Optional.empty();
    }
    Window band = Window.of(eye.getTurningBand()).shifted(-eye.getColumn(), -eye.getRow());
    int first = globe.poleward() < 0 ? 1 - band.endRow() : band.row();
    return Optional.of(new TurningPaths(globe, -band.column(), first, first + band.height() - 1));
  }

  /**
   * Returns the eye's turning band, the box in which its geodesics bend back toward the equator.
   * Returns empty if the eye's range is too large to follow geodesics.
   */
  static Optional<Window> band(EyeOrBuilder eye, GlobeOffsets offsets) {
    Window extent = Window.of(eye.getExtent()).shifted(-eye.getColumn(), -eye.getRow());
    int columns = Math.max(-extent.column(), extent.endColumn() - 1);
    double farthest = MAX_DISTANCE_IN_RADII * offsets.bodyRadius();
    if (columns > offsets.graticule().columns(Math.toRadians(MAX_DEGREES))
        || offsets.square(0, extent.row()) > farthest * farthest
        || offsets.square(0, extent.endRow() - 1) > farthest * farthest) {
      return Optional.empty();
    }
    int below = firstUnturnedRow(offsets, columns, -1);
    int above = firstUnturnedRow(offsets, columns, 1);
    // Give up if a turning geodesic is steep enough to reach the next row before the next column,
    // because the viewshed algorithm tests no terrain between the eye's column and the next.
    boolean steep = columns > 0 && bearing(offsets, columns, above - 1) >= bearing(offsets, 1, 1);
    if (steep || below + above >= MAX_ROWS) {
      return Optional.empty();
    }
    return Optional.of(
        new Window(
            eye.getColumn() - columns,
            eye.getRow() - (offsets.poleward() < 0 ? above : below),
            2 * columns + 1,
            below + above + 1));
  }

  /**
   * Returns the distance in rows from the eye to the first cell, {@code x} columns away, whose
   * sightline has not turned back toward the equator, or {@link #MAX_ROWS} if none is nearer.
   *
   * @param side 1 toward the pole, and -1 toward the equator
   */
  private static int firstUnturnedRow(GlobeOffsets offsets, int x, int side) {
    int rows = 1;
    while (rows < MAX_ROWS && hasTurned(offsets, x, side * rows)) {
      rows++;
    }
    return rows;
  }

  private static boolean hasTurned(GlobeOffsets offsets, int x, int y) {
    if (x == 0 || y == 0) {
      return x > 0;
    }
    return y < 0
        ? bearing(offsets, x, y) >= 0
        : x > 1 && bearing(offsets, x, y) >= bearing(offsets, x - 1, y);
  }

  private static double bearing(GlobeOffsets offsets, int x, int y) {
    return offsets.bearing(offsets.row(y * offsets.poleward()), offsets.graticule().longitude(x));
  }

  public GlobeOffsets offsets() {
    return offsets;
  }

  public int firstRow() {
    return firstRow;
  }

  public int lastRow() {
    return lastRow;
  }

  /**
   * Returns the most poleward {@linkplain GlobeOffsets#bearing initial direction} of any sightline
   * that turns back toward the equator within the eye's range.
   */
  public double steepest() {
    return steepest;
  }

  /**
   * Returns how many columns from the eye the last cell lies whose sightline has not turned back
   * toward the equator, in the row {@code y} rows poleward of the eye. Returns {@code MAX_VALUE}
   * for a row in which no sightline has turned back.
   */
  public int lastUnturned(int y) {
    return y <= firstRow || y >= lastRow ? Integer.MAX_VALUE : lastUnturned[y - firstRow];
  }

  /**
   * Returns a lower bound on the {@linkplain GlobeOffsets#bearing initial direction} of the
   * sightlines that are still heading poleward at a cell {@code x} or more columns from the eye, or
   * that do not turn back toward the equator anywhere in the eye's range.
   */
  public double minUnturnedBearing(int x) {
    int y = 1 + BinarySearch.lastMatch(1, lastRow - 1, row -> lastUnturned(row) < x);
    return y == lastRow ? steepest : bearing(offsets, Math.min(columns, lastUnturned(y)), y);
  }
}
