package org.sightline.internal.analysis.survey;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Slopes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;

/**
 * A fast filter that discards an observer's view of a cell if earlier observers clearly beat it in
 * distance, view angle and solid angle alike. Most views are discarded, and need no exact
 * measurement. The filter estimates with floats, in short loops that the JIT compiler vectorizes,
 * and keeps any view that is within the estimates' error of being the best.
 */
final class Sieve {
  // The minimum number of cells in a run for filtering to be faster than measuring them all.
  private static final int MIN_RUN = 24;

  // Cells are filtered only where (distance / radius of the object sought)^2 is at least this
  // value. There, the object's solid angle is proportional to |sine| / distance^2 to within 0.1%.
  private static final double FAR_SQUARE = 1000;

  // Safety margins on the filter's float estimates. RATIO_MARGIN covers the 0.1% error of the
  // approximate solid angle, plus rounding. SINE_MARGIN is ten times the rounding error of a sine.
  private static final float RATIO_MARGIN = 1.003f;
  private static final float SINE_MARGIN = 2e-5f;

  private final Window tile;
  private final Field surface;
  private final Slopes slopes;
  private final boolean plane;
  private final double cellWidth;
  private final double cellHeight;
  private final @Nullable Row[] rows;

  // Scratch arrays, indexed by tile column like the arrays of a Row. The JIT compiler vectorizes a
  // loop only if all of its arrays use the same index.
  private final float[] columns;
  private final float[] easts;
  private final float[] rises;
  private final float[] squares;
  private final float[] facings;
  private final float[] normalSquares;
  private final float[] sines;
  private final float[] nearnesses;
  private final float[] leads;

  /** Receives a run of cells that passed the filter, as a range of columns within the tile. */
  @FunctionalInterface
  interface Contenders {
    void accept(int from, int end);
  }

  /**
   * The terrain of one row, and the best estimates so far for each of its cells. Nearness is 1 /
   * distance^2, and sine is that of the angle between the line of sight and the surface. Size is
   * |sine| times nearness, which is proportional to the solid angle.
   */
  private static final class Row {
    final float[] ground;
    final float[] eastSlopes;
    final float[] southSlopes;
    final float[] nearnesses;
    final float[] sines;
    final float[] sizes;

    Row(int width) {
      ground = new float[width];
      eastSlopes = new float[width];
      southSlopes = new float[width];
      nearnesses = new float[width];
      sines = new float[width];
      sizes = new float[width];
      Arrays.fill(sines, Float.NEGATIVE_INFINITY);
    }
  }

  Sieve(Window tile, Field surface, Slopes slopes, Grid grid) {
    this.tile = tile;
    this.surface = surface;
    this.slopes = slopes;
    plane = !grid.isInDegrees();
    cellWidth = grid.cellWidth(tile.row());
    cellHeight = grid.cellHeight(tile.row());
    rows = new Row[tile.height()];
    columns = new float[tile.width()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = i;
    }
    easts = new float[tile.width()];
    rises = new float[tile.width()];
    squares = new float[tile.width()];
    facings = new float[tile.width()];
    normalSquares = new float[tile.width()];
    sines = new float[tile.width()];
    nearnesses = new float[tile.width()];
    leads = new float[tile.width()];
  }

  /**
   * Returns whether a run of cells can be filtered: it must be long enough, far enough from the
   * eye, and on a projected grid. {@code row}, {@code from} and {@code end} are relative to the
   * tile.
   */
  boolean canSift(EyeGeometry geometry, int row, int from, int end, double radiusSquare) {
    if (end - from < MIN_RUN || !plane) {
      return false;
    }
    int column = geometry.eye().getColumn() - tile.column();
    int down = row + tile.row() - geometry.eye().getRow();
    double nearest = square(Math.max(0, Math.max(from - column, column - (end - 1))), down);
    double farthest = square(Math.max(column - from, end - column), down);
    double curvature = geometry.curvature();
    // Float estimates are too imprecise where the drop due to curvature exceeds the distance.
    return nearest >= FAR_SQUARE * radiusSquare && curvature * curvature * farthest <= 1;
  }

  private double square(int across, int down) {
    double east = across * cellWidth;
    double south = down * cellHeight;
    return east * east + south * south;
  }

  /**
   * Passes to {@code contenders} the parts of a run of cells where this observer may have the best
   * view. The caller must measure and tally all of them, because the filter will discard later
   * observers' views that are worse than these.
   */
  void sift(EyeGeometry geometry, int row, int from, int end, Contenders contenders) {
    Row own = rowAt(row);
    Eye eye = geometry.eye();
    float south = (float) ((row + tile.row() - eye.getRow()) * cellHeight);
    estimateLines(own, geometry, south, from, end);
    estimateFacings(own, (float) (2 * geometry.curvature()), south, from, end);
    estimateSines(from, end);
    compare(own, from, end);
    for (int first = nextContender(from, end); first < end; ) {
      int past = first;
      while (past < end && !(leads[past] < 0)) {
        keep(own, past++);
      }
      contenders.accept(first, past);
      first = nextContender(past, end);
    }
  }

  private int nextContender(int from, int end) {
    for (int i = from; i < end; i++) {
      if (!(leads[i] < 0)) {
        return i;
      }
    }
    return end;
  }

  private void estimateLines(Row row, EyeGeometry geometry, float south, int from, int end) {
    Eye eye = geometry.eye();
    float column = eye.getColumn() - tile.column();
    float width = (float) cellWidth;
    float curvature = (float) geometry.curvature();
    // The eye's elevation, less the target height, is held as the sum of two floats, because one
    // float is too imprecise at short distances.
    double level = eye.getElevation() - eye.getTargetHeight();
    float coarse = (float) level;
    float fine = (float) (level - coarse);
    float[] ground = row.ground;
    for (int i = from; i < end; i++) {
      float east = (columns[i] - column) * width;
      float flatSquare = east * east + south * south;
      float rise = ground[i] - coarse - fine - curvature * flatSquare;
      easts[i] = east;
      rises[i] = rise;
      squares[i] = flatSquare + rise * rise;
    }
  }

  private void estimateFacings(Row row, float tilt, float south, int from, int end) {
    float[] eastSlopes = row.eastSlopes;
    float[] southSlopes = row.southSlopes;
    float southTilt = tilt * south;
    for (int i = from; i < end; i++) {
      float eastSlope = eastSlopes[i] - tilt * easts[i];
      float southSlope = southSlopes[i] - southTilt;
      facings[i] = easts[i] * eastSlope + south * southSlope - rises[i];
      normalSquares[i] = 1 + eastSlope * eastSlope + southSlope * southSlope;
    }
  }

  private void estimateSines(int from, int end) {
    for (int i = from; i < end; i++) {
      float lengthSquare = squares[i] * normalSquares[i];
      // Adding 0 * lengthSquare turns an overflow into NaN, and a NaN always passes the filter.
      sines[i] = facings[i] / (float) Math.sqrt(lengthSquare) + 0 * lengthSquare;
      nearnesses[i] = RATIO_MARGIN / squares[i];
    }
  }

  /**
   * Compares this observer's estimated view of each cell with the best view so far. The cell's
   * entry in {@link #leads} becomes negative if the view is worse in distance, view angle and solid
   * angle alike.
   */
  private void compare(Row row, int from, int end) {
    float[] bestNearnesses = row.nearnesses;
    float[] bestSines = row.sines;
    float[] bestSizes = row.sizes;
    for (int i = from; i < end; i++) {
      float size = (Math.abs(sines[i]) + SINE_MARGIN) * nearnesses[i];
      leads[i] =
          Math.max(
              Math.max(nearnesses[i] - bestNearnesses[i], sines[i] - bestSines[i]),
              size - bestSizes[i]);
    }
  }

  /**
   * Updates the best estimates of the cell in column {@code i} wherever this observer beats them.
   * Rounding margins are subtracted first, so that a better view is never discarded later.
   */
  private void keep(Row row, int i) {
    float nearness = nearnesses[i] * (1 / RATIO_MARGIN);
    float sine = sines[i] - 2 * SINE_MARGIN;
    float size = (Math.abs(sines[i]) - SINE_MARGIN) * nearness;
    if (nearness > row.nearnesses[i]) {
      row.nearnesses[i] = nearness;
    }
    if (sine > row.sines[i]) {
      row.sines[i] = sine;
    }
    if (size > row.sizes[i]) {
      row.sizes[i] = size;
    }
  }

  private Row rowAt(int index) {
    Row row = rows[index];
    if (row == null) {
      row = new Row(tile.width());
      // The loaded terrain may be narrower than the tile. Its outermost cells are only a margin and
      // are never marked visible, so skip them.
      Window inside = surface.window().grown(-1).intersection(tile);
      int at = surface.window().index(inside.column(), tile.row() + index);
      slopes.prepare(at, at + inside.width());
      for (int column = inside.column(); column < inside.endColumn(); column++, at++) {
        row.ground[column - tile.column()] = surface.values()[at];
        row.eastSlopes[column - tile.column()] = slopes.east(at);
        row.southSlopes[column - tile.column()] = slopes.south(at);
      }
      rows[index] = row;
    }
    return row;
  }
}
