package org.sightline.internal.io.raster;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * The cells of a source raster around a point, not resampled.
 *
 * @param position the point's fractional column and row in the source raster
 */
record Surroundings(Field cells, Coordinate position) {
  /** Returns whether the cell under the point has a value. */
  boolean isCovered() {
    return !Double.isNaN(position.x)
        && !Float.isNaN(
            cells.at(SourcePositions.cellOf(position.x), SourcePositions.cellOf(position.y)));
  }

  /**
   * Returns the elevation of the cell under the point if it is a summit, meaning that no neighbour
   * is higher. Otherwise returns NaN.
   *
   * @param roughly whether to return the highest summit among the four cells nearest the point
   */
  float summit(boolean roughly) {
    double shift = roughly ? 0.5 : 0;
    int side = roughly ? 2 : 1;
    int column = SourcePositions.cellOf(position.x - shift);
    int row = SourcePositions.cellOf(position.y - shift);
    return (float)
        Cell.allIn(new Window(column, row, side, side)).stream()
            .filter(this::isSummit)
            .mapToDouble(this::heightOf)
            .max()
            .orElse(Double.NaN);
  }

  private boolean isSummit(Cell cell) {
    float height = heightOf(cell);
    return !Float.isNaN(height)
        && Cell.allIn(Window.ofCell(cell.column(), cell.row()).grown(1)).stream()
            .noneMatch(other -> heightOf(other) > height);
  }

  private float heightOf(Cell cell) {
    return cells.at(cell.column(), cell.row());
  }
}
