package org.sightline.internal.io.gdal;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.RasterGroupOrBuilder;
import org.sightline.proto.GridDescription;

/**
 * GDAL's affine transform from fractional columns and rows to x and y in a CRS. It is implemented
 * here because GDAL's functions cost a native call per point, and JTS's inverse rounds differently.
 */
public record GeoTransform(
    double originX,
    double xPerColumn,
    double xPerRow,
    double originY,
    double yPerColumn,
    double yPerRow) {

  public static GeoTransform of(RasterGroupOrBuilder group) {
    return of(group.getGeoTransformList());
  }

  static GeoTransform of(List<Double> c) {
    return new GeoTransform(c.get(0), c.get(1), c.get(2), c.get(3), c.get(4), c.get(5));
  }

  public static GeoTransform of(GridDescription grid) {
    return new GeoTransform(
        grid.getWest(), grid.getCellWidth(), 0, grid.getNorth(), 0, -grid.getCellHeight());
  }

  public List<Double> coefficients() {
    return List.of(originX, xPerColumn, xPerRow, originY, yPerColumn, yPerRow);
  }

  double[] toArray() {
    return new double[] {originX, xPerColumn, xPerRow, originY, yPerColumn, yPerRow};
  }

  public double x(double column, double row) {
    return originX + column * xPerColumn + row * xPerRow;
  }

  public double y(double column, double row) {
    return originY + column * yPerColumn + row * yPerRow;
  }

  public double column(double x, double y) {
    return ((x - originX) * yPerRow - (y - originY) * xPerRow) / determinant();
  }

  public double row(double x, double y) {
    return ((y - originY) * xPerColumn - (x - originX) * yPerColumn) / determinant();
  }

  /** Returns the bounding box of a window of cells, in CRS coordinates. */
  public Envelope bounds(Window cells) {
    Envelope box = new Envelope();
    for (int column : new int[] {cells.column(), cells.endColumn()}) {
      for (int row : new int[] {cells.row(), cells.endRow()}) {
        box.expandToInclude(x(column, row), y(column, row));
      }
    }
    return box;
  }

  /** Returns a window over the cells whose centres lie in {@code box}, a box in CRS units. */
  public Window cellsIn(Envelope box) {
    if (box.isNull()) {
      return Window.EMPTY;
    }
    Envelope cells = new Envelope();
    for (double x : new double[] {box.getMinX(), box.getMaxX()}) {
      for (double y : new double[] {box.getMinY(), box.getMaxY()}) {
        // For a north-up raster, dividing by the cell size has less rounding error than the general
        // inverse. That matters when a cell centre lies exactly on the box's edge.
        cells.expandToInclude(
            isNorthUp() ? (x - originX) / xPerColumn : column(x, y),
            isNorthUp() ? (y - originY) / yPerRow : row(x, y));
      }
    }
    return Window.covering(
        cells.getMinX() + 0.5, cells.getMinY() + 0.5, cells.getMaxX() - 0.5, cells.getMaxY() - 0.5);
  }

  public double determinant() {
    return xPerColumn * yPerRow - xPerRow * yPerColumn;
  }

  public boolean isNorthUp() {
    return xPerRow == 0 && yPerColumn == 0 && xPerColumn > 0 && yPerRow < 0;
  }

  public boolean isSouthUp() {
    return xPerRow == 0 && yPerColumn == 0 && xPerColumn > 0 && yPerRow > 0;
  }

  /** Returns the transform of an unrotated raster, {@code rows} high, with its rows reversed. */
  public GeoTransform flipped(int rows) {
    return new GeoTransform(originX, xPerColumn, 0, y(0, rows), 0, -yPerRow);
  }

  public GeoTransform movedEast(double distance) {
    return new GeoTransform(originX + distance, xPerColumn, xPerRow, originY, yPerColumn, yPerRow);
  }
}
