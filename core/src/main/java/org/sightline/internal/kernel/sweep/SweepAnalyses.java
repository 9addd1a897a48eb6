package org.sightline.internal.kernel.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;

/**
 * The parts that the analyses which sweep from observers have in common, apart from their tasks.
 */
public final class SweepAnalyses {
  private SweepAnalyses() {}

  /**
   * The table of observers, with the area that each sees.
   *
   * @param countsPerCell how often a cell that an eye surely sees is added to its visible area
   */
  public static ResultFile observerTable(double countsPerCell) {
    return observerTable(countsPerCell, results -> List.of());
  }

  /** Like {@link #observerTable(double)}, with further columns at the end. */
  public static ResultFile observerTable(
      double countsPerCell, Function<Results, List<ObserverTable.Measure>> further) {
    return new ResultFile(
        ObserverTable.NAME,
        (results, file) -> {
          Scene scene = results.scene();
          double areaPerCount = scene.grid().areas().unit() / countsPerCell;
          List<ObserverTable.Measure> measures = new ArrayList<>();
          measures.add(
              ObserverTable.Measure.visibleArea(
                  eye -> (double) results.aggregates().visibleArea(eye.getIndex()) * areaPerCount));
          measures.addAll(further.apply(results));
          ObserverTable.write(file, scene.terrain(), results.eyes()::forEach, measures);
        });
  }

  /** A box around all cells that can hide a cell of a tile from any of these eyes. */
  public static Window cellsBetween(Window tile, List<Eye> eyes) {
    Window cells = tile;
    for (Eye eye : eyes) {
      cells = cells.union(Window.ofCell(eye.getColumn(), eye.getRow()));
      Window band = Window.of(eye.getTurningBand());
      if (band.intersects(tile)) {
        cells = cells.union(new Window(eye.getColumn(), band.row(), 1, band.height()));
      }
    }
    return cells;
  }
}
