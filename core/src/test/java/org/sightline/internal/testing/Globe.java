package org.sightline.internal.testing;

import java.nio.file.Path;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.GridChoice;

/** Lands in degrees of WGS 84, and their true geometry as PROJ works it out. */
public final class Globe {
  private Globe() {}

  /** Takes the north-west corner and the size of a cell, in degrees. */
  public static Grid grid(
      double west, double north, int width, int height, double cellWidth, double cellHeight) {
    return new Grid(
        Land.grid(width, height, cellWidth, cellHeight).description().toBuilder()
            .setWest(west)
            .setNorth(north)
            .setCrs(Crs.wgs84().wkt())
            .build());
  }

  /** The same cells as the product describes them, which makes it measure them on the ellipsoid. */
  public static Grid measured(Grid grid) {
    return new Grid(
        grid.description().toBuilder()
            .setMetresPerUnit(0)
            .setDegreesPerUnit(1)
            .setBodyRadius(6378137)
            .setBodyPolarRadius(6356752.314245)
            .build());
  }

  /** Of square cells, with the centre of the middle one at a place. */
  public static Grid around(double longitude, double latitude, int columns, int rows, double cell) {
    return grid(
        longitude - (columns + 0.5) * cell,
        latitude + (rows + 0.5) * cell,
        2 * columns + 1,
        2 * rows + 1,
        cell,
        cell);
  }

  /** Generated mountains in whole metres, on any grid. */
  public static Land mountains(Path file, Grid grid) {
    Field field = new Landscape(11, 30).elevations(grid.bounds());
    return Land.write(file, grid, (column, row) -> Math.rint(field.at(column, row)));
  }

  /** A job on a land's own cells. */
  public static Trial trial(Kind kind, Land land, Path folder) {
    return new Trial(kind, land, folder)
        .with(job -> job.getTerrainBuilder().setGrid(GridChoice.DEM));
  }

  /** The map on which the geodesics from a place are straight, and have their true lengths. */
  public static Reprojection seenFrom(double longitude, double latitude) {
    return Reprojection.between(
        Crs.wgs84(), Crs.of("+proj=aeqd +datum=WGS84 +lon_0=" + longitude + " +lat_0=" + latitude));
  }

  /** In square metres, of one cell in a row. */
  public static double cellArea(Grid grid, int row) {
    Reprojection equalArea = Reprojection.between(Crs.wgs84(), Crs.of("+proj=cea +datum=WGS84"));
    Coordinate one = equalArea.apply(0, grid.y(row + 1));
    Coordinate other = equalArea.apply(grid.description().getCellWidth(), grid.y(row));
    return (other.x - one.x) * (other.y - one.y);
  }
}
