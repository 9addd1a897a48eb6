package org.sightline.internal.model.observer;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;

/** A regular lattice of observers over a whole grid, starting half a spacing inside its corner. */
record Lattice(Grid grid, double spacing) {
  // A tiny offset, in cells, that moves an observer off a cell's edge, so that rounding error does
  // not decide which cell it is in.
  private static final double NUDGE = 1e-6;

  /** Creates nodes {@code spacing} metres apart. Throws if that is less than the cell size. */
  Lattice {
    if (spacing < Math.min(grid.typicalCellWidth(), grid.typicalCellHeight()) * (1 - NUDGE)) {
      throw new BadInputException(
          "--observer-grid is finer than the cells of "
              + Numbers.readable(grid.typicalCellWidth())
              + " m. Give a larger spacing, or use the total command to look from every cell.");
    }
  }

  /** Returns the number of nodes, as a double because it may overflow an int. */
  double count() {
    return rows()
        .mapToDouble(row -> Math.ceil(nodeCount(grid.bounds().width(), columnStep(row))))
        .sum();
  }

  /** Returns the centres of the nodes' cells in the grid's CRS, row by row. */
  Stream<Coordinate> places() {
    return rows()
        .boxed()
        .flatMap(
            row ->
                nodeCells(grid.bounds().width(), columnStep(row))
                    .mapToObj(column -> new Coordinate(grid.x(column + 0.5), grid.y(row + 0.5))));
  }

  private IntStream rows() {
    int height = grid.bounds().height();
    if (!grid.isInDegrees()) {
      return nodeCells(height, step(grid.cellHeight(0)));
    }
    return DoubleStream.iterate(
            Math.min(step(grid.cellHeight(0)), height) / 2 + NUDGE,
            row -> row < height,
            row -> row + step(grid.cellHeight((int) row)))
        .mapToInt(row -> (int) row);
  }

  private double columnStep(int row) {
    return step(grid.cellWidth(row));
  }

  /** Returns the observers' spacing in cells. It is at least 1, so that no cell gets two. */
  private double step(double cellSize) {
    return Math.max(1, spacing / cellSize);
  }

  private static double nodeCount(int cells, double step) {
    return (cells - Math.min(step, cells) / 2 - NUDGE) / step;
  }

  private static IntStream nodeCells(int cells, double step) {
    double first = Math.min(step, cells) / 2;
    return IntStream.range(0, cells)
        .map(i -> (int) (first + i * step + NUDGE))
        .takeWhile(cell -> cell < cells);
  }
}
