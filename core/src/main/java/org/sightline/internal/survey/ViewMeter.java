package org.sightline.internal.survey;

import java.util.BitSet;
import java.util.function.Consumer;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.grid.CellAreas;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Window;
import org.sightline.internal.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SurveyOptions;

/** Measures the distance, view angle and solid angle of the cells that eyes see of one tile. */
final class ViewMeter {
  // Cells are handed on in batches of about this many, which stay in the processor's cache.
  private static final int BATCH = 256;
  private final Window tile;
  private final Field surface;
  private final Slopes slopes;
  private final CellAreas areas;
  // The square of the object's radius in each of the tile's rows.
  private final double[] radiusSquares;
  // The sightlines to a run of cells. Like the slopes, they are to each cell's own east and south.
  private final double[] easts;
  private final double[] souths;
  private final boolean downward;
  private final Measurements batch;

  ViewMeter(Scene scene, Window tile, Field surface) {
    this.tile = tile;
    this.surface = surface;
    Grid grid = scene.grid();
    slopes = new Slopes(surface, grid);
    SurveyOptions options = scene.job().getSurvey();
    areas = grid.areas();
    easts = new double[tile.width()];
    souths = new double[tile.width()];
    radiusSquares = new double[tile.height()];
    for (int row = tile.row(); row < tile.endRow(); row++) {
      double radius =
          options.hasObjectRadius()
              ? options.getObjectRadius()
              : Math.sqrt(grid.cellWidth(row) * grid.cellHeight(row)) / 2;
      radiusSquares[row - tile.row()] = radius * radius;
    }
    downward = options.getDownward();
    batch = new Measurements(BATCH + tile.width());
  }

  /**
   * Measures an eye's visible cells, and returns the area of those that counted.
   *
   * @param out takes each batch, and must not keep it
   */
  long measure(EyeGeometry eye, BitSet visible, Consumer<Measurements> out) {

    long counted = 0;
    for (int from = visible.nextSetBit(0); from >= 0; ) {
      int row = from / tile.width();
      int end = Math.min(visible.nextClearBit(from), (row + 1) * tile.width());
      counted += addRun(eye, from, end, tile.row() + row) * areas.ofCellIn(tile.row() + row);
      from = visible.nextSetBit(end);
      if (from < 0 || batch.count >= BATCH) {
        batch.measure(eye);
        out.accept(batch);
        batch.count = 0;
      }
    }
    return counted;
  }

  /** Adds a run of cells in one row to the batch, and returns how many of them counted. */
  private int addRun(EyeGeometry geometry, int from, int end, int row) {
    Eye eye = geometry.eye();

    double radiusSquare = radiusSquares[row - tile.row()];
    int column = tile.column() + from - tile.index(tile.column(), row);
    geometry
        .reach()
        .offsets()
        .arriving(column - eye.getColumn(), row - eye.getRow(), end - from, easts, souths);
    int at = surface.window().index(column, row);
    int before = batch.count;
    for (int cell = from; cell < end; cell++, at++) {
      double above = surface.values()[at] - eye.getElevation();
      if (!(downward && above > 0)) {
        batch.add(
            cell,
            easts[cell - from],
            souths[cell - from],
            above,
            slopes.east(at),
            slopes.south(at),
            radiusSquare);
      }
    }
    return batch.count - before;
  }
}
