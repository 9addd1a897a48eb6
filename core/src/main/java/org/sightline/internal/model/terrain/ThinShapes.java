package org.sightline.internal.model.terrain;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;

/** Warns of polygons thinner than a cell, which block no view where they miss a cell's centre. */
final class ThinShapes {
  private final Grid grid;
  private final Window needed;
  // The width of each thin shape, in cells.
  private final DoubleStream.Builder widths = DoubleStream.builder();

  /** Starts a count of thin polygons, which ignores those outside the {@code needed} cells. */
  ThinShapes(Grid grid, Window needed) {
    this.grid = grid;
    this.needed = needed;
  }

  /** Counts a shape, given in the grid's columns and rows, if it is a thin polygon. */
  void measure(Geometry shape) {
    if (shape instanceof Polygonal
        && ShapeBuckets.cellsUnder(shape.getEnvelopeInternal()).intersects(needed)) {
      // The width is the shorter side of the rectangle that has the same area and perimeter.
      double quarter = shape.getLength() / 4;
      double area = shape.getArea();
      double width =
          quarter * quarter > area
              ? quarter - Math.sqrt(quarter * quarter - area)
              : Math.sqrt(area);
      if (width > 0 && width < 0.99) {
        widths.add(width);
      }
    }
  }

  /** Returns the warning, or empty if no shape is thin. It may be called only once. */
  Optional<String> warning(String path) {
    double[] sorted = widths.build().sorted().toArray();
    if (sorted.length == 0) {
      return Optional.empty();
    }
    double cell = Math.min(grid.typicalCellWidth(), grid.typicalCellHeight());
    return Optional.of(
        path
            + " has "
            + Numbers.counted(sorted.length, "shape")
            + " thinner than a cell of "
            + Numbers.readable(cell)
            + " m. Sightlines may pass through where a shape misses a cell's centre. To close most of"
            + " these gaps, add --cell-size "
            + Numbers.plain(Numbers.significant(cell * sorted[sorted.length / 4] / 2, 1))
            + ".");
  }
}
