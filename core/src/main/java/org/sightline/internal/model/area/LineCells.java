package org.sightline.internal.model.area;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;

/** Finds the cells that lines pass through, and the length of the lines in each. */
public final class LineCells {
  /** The unit of lengths, in metres. Whole numbers add up to the same sum in any order. */
  public static final double UNIT = 0x1p-20;

  private final Grid grid;
  private final Map<Cell, Long> lengths = new LinkedHashMap<>();

  private LineCells(Grid grid) {
    this.grid = grid;
  }

  /**
   * Returns the length in {@link #UNIT}s in each cell of the grid, of lines in columns and rows.
   */
  static Map<Cell, Long> of(Geometry lines, Grid grid) {
    LineCells cells = new LineCells(grid);
    for (int part = 0; part < lines.getNumGeometries(); part++) {
      Coordinate[] vertices = lines.getGeometryN(part).getCoordinates();
      for (int i = 1; i < vertices.length; i++) {
        cells.addSegment(vertices[i - 1], vertices[i]);
      }
    }
    return cells.lengths;
  }

  private void addSegment(Coordinate from, Coordinate to) {
    double[] cuts =
        DoubleStream.concat(
                DoubleStream.of(0, 1),
                DoubleStream.concat(
                    edgesBetween(from.x, to.x, grid.bounds().width()),
                    edgesBetween(from.y, to.y, grid.bounds().height())))
            .sorted()
            .toArray();
    double columns = to.x - from.x;
    double rows = to.y - from.y;
    for (int i = 1; i < cuts.length; i++) {
      double middle = (cuts[i - 1] + cuts[i]) / 2;
      int column = (int) Math.floor(from.x + columns * middle);
      int row = (int) Math.floor(from.y + rows * middle);
      if (grid.bounds().contains(column, row)) {
        double east = columns * grid.cellWidth(row);
        double south = rows * grid.cellHeight(row);
        long length =
            Math.round((cuts[i] - cuts[i - 1]) * Math.sqrt(east * east + south * south) / UNIT);
        if (length > 0) {
          lengths.merge(new Cell(column, row), length, Long::sum);
        }
      }
    }
  }

  /**
   * Returns the fractions of a segment at which it crosses the edges of columns or rows.
   *
   * @param count the grid's number of columns or rows
   */
  private static DoubleStream edgesBetween(double from, double to, int count) {
    int first = (int) Math.max(0, Math.floor(Math.min(from, to)) + 1);
    int last = (int) Math.min(count, Math.ceil(Math.max(from, to)) - 1);
    return IntStream.rangeClosed(first, last).mapToDouble(edge -> (edge - from) / (to - from));
  }
}
