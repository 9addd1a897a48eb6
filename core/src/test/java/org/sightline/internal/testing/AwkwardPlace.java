package org.sightline.internal.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.GridChoice;
import org.sightline.proto.TerrainOptions.ZUnit;

/** Rough ground in places where longitudes and latitudes are awkward. */
public enum AwkwardPlace {
  FAR_FROM_THE_MERIDIAN("EPSG:32633", 250_000, 7_700_000, 30),
  ACROSS_THE_DATE_LINE("EPSG:32760", 816_500, 8_120_000, 60),
  IN_FEET("EPSG:2229", 6_500_000, 1_900_000, 100),
  AROUND_THE_POLE("EPSG:3031", -2_500, 3_000, 60),
  BESIDE_THE_POLE("EPSG:32761", 2_000_200, 2_002_000, 60),
  IN_DEGREES("EPSG:4326", 7.4, 43.8, 1 / 1200.0),
  IN_DEGREES_PAST_180("EPSG:4326", 179.95, -16.5, 1 / 1200.0),
  IN_DEGREES_UP_TO_360("EPSG:4326", 289.5, -33, 1 / 1200.0);

  private final String crs;
  private final double west;
  private final double north;
  private final double cell;

  AwkwardPlace(String crs, double west, double north, double cell) {
    this.crs = crs;
    this.west = west;
    this.north = north;
    this.cell = cell;
  }

  /** Three observers, whose counts are so patchy that many cells meet only at their corners. */
  public Trial viewshed(Path folder, String... exports) {
    Grid grid =
        new Grid(
            Land.grid(110, 90, cell, cell).description().toBuilder()
                .setWest(west)
                .setNorth(north)
                .setCrs(Crs.of(crs).wkt())
                .build());
    Random random = new Random(name().hashCode());
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            grid,
            (column, row) ->
                column / 8 == 9 && row / 8 == 3 ? Double.NaN : 100 + random.nextInt(9));
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(20, 25)
        .from(80, 60)
        .from(55, 40)
        .sight(sight -> sight.setObserverHeight(150))
        .with(job -> job.getOutputBuilder().addAllExports(List.of(exports)))
        .with(job -> job.getTerrainBuilder().setGrid(GridChoice.DEM).setZUnit(ZUnit.M));
  }
}
