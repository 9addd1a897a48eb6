package org.sightline.internal.io.raster;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * The cells of a group around a point.
 *
 * @param position the point's fractional column and row
 */
record Surroundings(Field cells, Coordinate position) {
  /** Whether the cell under the point has a value. */
  boolean isCovered() {
    return !Double.isNaN(position.x)
        && !Float.isNaN(
            cells.at(SourcePositions.cellOf(position.x), SourcePositions.cellOf(position.y)));
  }

  /**
   * Returns the height of the cell under the point if none of its neighbours is higher, and
   * otherwise NaN.
   *
   * @param roughly whether to take the highest such summit among the four cells around the point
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
