package org.sightline.internal.io.raster;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.wire.RasterGroup;

/**
 * Converts the centres of analysis grid cells to fractional columns and rows of a raster group.
 * Positions are interpolated in a mesh that is fixed to the grid, so that they do not depend on the
 * window being read. Where interpolation would be inaccurate, as at a pole, each position is
 * projected exactly.
 */
final class SourcePositions {
  private static final int MESH = 16;
  private static final double TOLERANCE_CELLS = 0.01;

  // On a grid in degrees, positions are rounded to 1/65,536 of a cell, so that floating-point error
  // does not make them depend on the grid's origin.
  private static final double PARTS_PER_CELL = 0x1p16;

  private final Grid grid;
  private final RasterGroup group;
  private final GeoTransform transform;
  private final Reprojection toGroupCrs;

  SourcePositions(Grid grid, RasterGroup group) {
    this.grid = grid;
    this.group = group;
    transform = GeoTransform.of(group);
    toGroupCrs = Reprojection.between(Crs.ofGrid(grid), Crs.ofOptional(group.getCrs()));
  }

  /**
   * Returns the column or row that contains a fractional position. A position on a boundary belongs
   * to the cell with the higher index, even if rounding error has left it just below the boundary.
   */
  static int cellOf(double position) {
    return (int) Math.floor(position + 1e-6);
  }

  /** Returns the fractional source cell at a point in the grid's CRS, or NaN if it has none. */
  Coordinate of(Coordinate place) {
    double[][] points = {{place.x, place.y}};
    moveToGroupCells(points);
    return new Coordinate(points[0][0], points[0][1]);
  }

  /**
   * Returns the source raster's fractional column and row at the centre of each analysis grid cell
   * in {@code block}, as pairs, row by row. Both are NaN for a centre that cannot be projected.
   */
  double[] of(Window block) {
    double[] positions = inMesh(block.shifted(grid.anchor().column(), grid.anchor().row()));
    for (int i = 0; grid.isInDegrees() && i < positions.length; i++) {
      positions[i] = Math.rint(positions[i] * PARTS_PER_CELL) / PARTS_PER_CELL;
    }
    return positions;
  }

  /**
   * Returns the source raster's unrounded column and row at each grid cell's centre, as pairs. The
   * caller must already have shifted {@code block} by {@link Grid#anchor}, the offset that makes
   * cell indexes independent of the grid's extent.
   */
  private double[] inMesh(Window block) {
    Window squares = block.inSquaresOf(MESH);
    // Project the interpolation mesh's nodes exactly, and also the midpoints between them.
    // Comparing a midpoint with the mean of its two nodes shows whether interpolation is accurate.
    Window nodes =
        new Window(
            2 * squares.column(),
            2 * squares.row(),
            2 * squares.width() + 1,
            2 * squares.height() + 1);
    double[][] mesh = exact(nodes, MESH / 2);
    double[] positions = new double[2 * block.cells()];
    for (Window part : block.split(MESH)) {
      int column = Math.floorDiv(part.column(), MESH);
      int row = Math.floorDiv(part.row(), MESH);
      int corner = nodes.index(2 * column, 2 * row);
      int down = nodes.width();
      if (isStraight(mesh, corner, 1)
          && isStraight(mesh, corner, down)
          && isStraight(mesh, corner + 2 * down, 1)
          && isStraight(mesh, corner + 2, down)) {
        for (int axis = 0; axis < 2; axis++) {
          double[] corners = {
            mesh[corner][axis],
            mesh[corner + 2][axis],
            mesh[corner + 2 * down][axis],
            mesh[corner + 2 * down + 2][axis]
          };
          interpolate(corners, part, block, positions, axis);
        }
      } else {
        double[][] points = exact(part, 1);
        for (int i = 0; i < points.length; i++) {
          int at = block.index(part.column() + i % part.width(), part.row() + i / part.width());
          System.arraycopy(points[i], 0, positions, 2 * at, 2);
        }
      }
    }
    return positions;
  }

  private static void interpolate(
      double[] corners, Window part, Window block, double[] positions, int axis) {
    for (int row = part.row(); row < part.endRow(); row++) {
      double down = Math.floorMod(row, MESH) / (double) MESH;
      double left = corners[0] + (corners[2] - corners[0]) * down;
      double step = (corners[1] + (corners[3] - corners[1]) * down - left) / MESH;
      int at = 2 * block.index(part.column(), row) + axis;
      int first = Math.floorMod(part.column(), MESH);
      for (int i = 0; i < part.width(); i++) {
        positions[at + 2 * i] = left + step * (first + i);
      }
    }
  }

  private static boolean isStraight(double[][] mesh, int first, int step) {
    double[] start = mesh[first];
    double[] middle = mesh[first + step];
    double[] end = mesh[first + 2 * step];
    return Math.abs((start[0] + end[0]) / 2 - middle[0]) < TOLERANCE_CELLS
        && Math.abs((start[1] + end[1]) / 2 - middle[1]) < TOLERANCE_CELLS;
  }

  private double[][] exact(Window nodes, int spacing) {
    double[][] points = new double[nodes.cells()][];
    Cell anchor = grid.anchor();
    for (int i = 0; i < points.length; i++) {
      int column = (nodes.column() + i % nodes.width()) * spacing - anchor.column();
      int row = (nodes.row() + i / nodes.width()) * spacing - anchor.row();
      points[i] = new double[] {grid.x(column + 0.5), grid.y(row + 0.5)};
    }
    moveToGroupCells(points);
    return points;
  }

  private void moveToGroupCells(double[][] points) {
    toGroupCrs.apply(points);
    double turn = group.getFullTurn();
    for (double[] point : points) {
      double x = point[0] + Longitudes.turnsToward(group.getMiddleLongitude(), point[0], turn);
      point[0] = transform.column(x, point[1]);
      point[1] = transform.row(x, point[1]);
    }
  }
}
