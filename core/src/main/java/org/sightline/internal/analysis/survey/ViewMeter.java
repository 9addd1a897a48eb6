package org.sightline.internal.analysis.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Slopes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SurveyOptions;

/** Measures the distance, view angle and solid angle of the visible cells of one tile. */
final class ViewMeter {
  // The approximate number of cells in a band of rows. Several observers are measured on one band
  // before moving to the next, so that the band stays in the CPU cache.
  private static final int BAND_CELLS = 2048;
  private static final int MAX_QUEUED_VIEWS = 32;

  private final Window tile;
  private final Field surface;
  private final Slopes slopes;
  private final CellAreas areas;
  // For each row of the tile, the squared radius of the object sought, a disc lying on a cell.
  private final double[] radiusSquares;
  // The east and south components of the lines of sight to a run of cells. As for the terrain's
  // slopes, east and south are the local directions at each target cell.
  private final double[] easts;
  private final double[] souths;
  private final boolean downward;
  private final int bandRows;
  private final Measurements batch;
  private final Tally tally;
  private final List<SurveyLayer> layers;
  private final Sieve sieve;
  private final List<QueuedView> waiting = new ArrayList<>();

  /** An observer's visible cells, the next of them to measure, and the area measured so far. */
  private static final class QueuedView {
    final EyeGeometry eye;
    final BitSet visible;
    int next;
    long area;

    QueuedView(EyeGeometry eye, BitSet visible) {
      this.eye = eye;
      this.visible = visible;
      next = visible.nextSetBit(0);
    }
  }

  /** Creates a meter whose measurements are added to {@code tally} by each of {@code layers}. */
  ViewMeter(Scene scene, Window tile, Field surface, Tally tally, List<SurveyLayer> layers) {
    this.tally = tally;
    this.layers = layers;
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
    bandRows = Math.max(1, BAND_CELLS / tile.width());
    batch = new Measurements(bandRows * tile.width());
    sieve = new Sieve(tile, surface, slopes, grid);
  }

  /** Queues an observer's visible cells, to be measured by the next {@link #flush} at latest. */
  void add(EyeGeometry eye, BitSet visible) {
    waiting.add(new QueuedView(eye, downward ? notAbove(eye.eye(), visible) : visible));
    if (waiting.size() == MAX_QUEUED_VIEWS) {
      flush();
    }
  }

  private BitSet notAbove(Eye eye, BitSet cells) {
    BitSet kept = new BitSet(tile.cells());
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      int at = surface.window().index(tile.columnOf(cell), tile.rowOf(cell));
      kept.set(cell, surface.values()[at] <= eye.getElevation());
    }
    return kept;
  }

  void flush() {
    for (int row = 0; row < tile.height(); row += bandRows) {
      for (QueuedView view : waiting) {
        measure(view, (row + bandRows) * tile.width());
      }
    }
    waiting.forEach(
        view -> tally.aggregates().addVisibleArea(view.eye.eye().getIndex(), view.area));
    waiting.clear();
  }

  private void measure(QueuedView view, int endOfBand) {
    batch.clear();
    while (view.next >= 0 && view.next < endOfBand) {
      int row = view.next / tile.width();
      int start = row * tile.width();
      int end = Math.min(view.visible.nextClearBit(view.next), start + tile.width());
      batch.addRun(view.next, end);
      view.area += (end - view.next) * areas.ofCellIn(tile.row() + row);
      if (sieve.canSift(view.eye, row, view.next - start, end - start, radiusSquares[row])) {
        sieve.sift(
            view.eye,
            row,
            view.next - start,
            end - start,
            (from, past) -> addToBatch(view.eye, row, from, past));
      } else {
        addToBatch(view.eye, row, view.next - start, end - start);
      }
      view.next = view.visible.nextSetBit(end);
    }
    if (batch.runsLength > 0) {
      batch.eye = view.eye.eye().getIndex();
      batch.measure();
      layers.forEach(layer -> layer.tally(batch, tally));
    }
  }

  /** Adds a run of cells to the batch to measure. Its row and columns are relative to the tile. */
  private void addToBatch(EyeGeometry geometry, int row, int from, int end) {
    Eye eye = geometry.eye();
    double elevation = eye.getElevation();
    double targetHeight = eye.getTargetHeight();
    double curvature = geometry.curvature();
    geometry
        .reach()
        .offsets()
        .arriving(
            tile.column() + from - eye.getColumn(),
            tile.row() + row - eye.getRow(),
            end - from,
            easts,
            souths);
    float[] ground = surface.values();
    int first = surface.window().index(tile.column() + from, tile.row() + row);
    slopes.prepare(first, first + end - from);
    int cell = row * tile.width() + from;
    double radiusSquare = radiusSquares[row];
    for (int i = 0; i < end - from; i++) {
      double flatSquare = easts[i] * easts[i] + souths[i] * souths[i];
      double rise = ground[first + i] - elevation - curvature * flatSquare + targetHeight;
      double square = flatSquare + rise * rise;
      // The Earth's curvature tilts the surface away from the eye, so the slopes are corrected.
      double eastSlope = slopes.east(first + i) - 2 * curvature * easts[i];
      double southSlope = slopes.south(first + i) - 2 * curvature * souths[i];
      double facing = easts[i] * eastSlope + souths[i] * southSlope - rise;
      double lengthSquare = square * (1 + eastSlope * eastSlope + southSlope * southSlope);
      batch.add(cell + i, square, facing, lengthSquare, radiusSquare);
    }
  }
}
