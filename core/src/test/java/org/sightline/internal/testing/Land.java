package org.sightline.internal.testing;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.proto.GridDescription;

/** An elevation model that is both in memory and in a file. */
public record Land(String path, Grid grid, Field elevations) {
  /** An elevation for each column and row. */
  public interface Relief {
    double at(int column, int row);
  }

  /** Without a CRS, with its north-west corner at 0, 0. */
  public static Grid grid(int width, int height, double cellWidth, double cellHeight) {
    return new Grid(
        GridDescription.newBuilder()
            .setWidth(width)
            .setHeight(height)
            .setCellWidth(cellWidth)
            .setCellHeight(cellHeight)
            .setMetresPerUnit(1)
            .build());
  }

  /**
   * Square cells with their north-west corner at 0, 0 of a projection, so that no warning on the
   * CRS is due.
   */
  public static Grid projectedGrid(int width, int height, double cellSize) {
    return new Grid(
        grid(width, height, cellSize, cellSize).description().toBuilder()
            .setCrs(Crs.of("+proj=tmerc +datum=WGS84").wkt())
            .build());
  }

  public static Field field(Window window, Relief relief) {
    Field field = Field.filled(window, 0);
    for (int row = window.row(); row < window.endRow(); row++) {
      for (int column = window.column(); column < window.endColumn(); column++) {
        field.set(column, row, (float) relief.at(column, row));
      }
    }
    return field;
  }

  public static Land write(Path file, Grid grid, Relief relief) {
    Field elevations = field(grid.bounds(), relief);
    GeoTiffs.write(file, grid, window -> field(window, elevations::at));
    return new Land(file.toString(), grid, elevations);
  }

  /** Generated mountains of 30 m cells in UTM, in whole metres. */
  public static Land mountains(Path file, int width, int height) {
    Landscape landscape = new Landscape(11, 30);
    Grid grid = landscape.grid(width, height);
    Field field = landscape.elevations(grid.bounds());
    return write(file, grid, (column, row) -> Math.rint(field.at(column, row)));
  }

  /** Any north-up raster, with NaN for nodata. */
  public static Land read(String path) {
    try (RasterFile file = RasterFile.open(Location.of(path))) {
      RasterHeader header = file.header();
      Field field = file.readOverview(0);
      for (double nodata : header.band().nodata()) {
        for (int i = 0; i < field.values().length; i++) {
          field.values()[i] = field.values()[i] == (float) nodata ? Float.NaN : field.values()[i];
        }
      }
      GeoTransform at = header.transform();
      GridDescription grid =
          grid(header.width(), header.height(), at.xPerColumn(), -at.yPerRow())
              .description()
              .toBuilder()
              .setWest(at.originX())
              .setNorth(at.originY())
              .setCrs(header.crs().map(Crs::wkt).orElse(""))
              .build();
      return new Land(path, new Grid(grid), field);
    }
  }

  public Land crop(Path file, Window window) {
    return write(
        file,
        grid.clipped(window),
        (column, row) -> at(window.column() + column, window.row() + row));
  }

  public float at(int column, int row) {
    return elevations.at(column, row);
  }

  /** The first of the highest cells in a window. */
  public Cell highestIn(Window window) {
    return Cell.allIn(window).stream()
        .filter(cell -> !Float.isNaN(at(cell.column(), cell.row())))
        .max(Comparator.comparingDouble(cell -> at(cell.column(), cell.row())))
        .orElseThrow();
  }

  public List<Cell> cells() {
    return Cell.allIn(grid.bounds());
  }

  public double x(int column) {
    return grid.x(column + 0.5);
  }

  public double y(int row) {
    return grid.y(row + 0.5);
  }
}
