package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** Voids under screens, radii that leave the DEM, and rasters that do not say where they lie. */
class MissingTerrainTest {
  // It lies across the edges of tiles of 64 cells.
  private static final Window BLOCK = new Window(58, 50, 15, 24);

  @TempDir Path folder;
  private Land whole;
  private Land holed;

  @BeforeEach
  void writeLands() {
    whole =
        Land.write(
            folder.resolve("whole.tif"),
            Land.projectedGrid(140, 100, 2),
            (column, row) -> 50 + column / 8.0 + row / 16.0);
    holed =
        raster(
            "holed.tif",
            (column, row) -> BLOCK.contains(column, row) ? Double.NaN : whole.at(column, row));
  }

  private Land raster(String name, Land.Relief relief) {
    return Land.write(folder.resolve(name), whole.grid(), relief);
  }

  private Trial screened(Kind kind, Land ground, String screen) {
    Trial trial = new Trial(kind, ground, folder);
    TerrainOptions.Builder terrain = trial.job.getTerrainBuilder().setStandOn(StandOn.GROUND);
    Land.Relief height = (column, row) -> BLOCK.contains(column, row) ? 20 : 0;
    switch (screen) {
      case "surface" ->
          terrain.addSurface(
              raster("top.tif", (column, row) -> whole.at(column, row) + height.at(column, row))
                  .path());
      case "canopy" -> terrain.setTrees(raster("canopy.tif", height).path());
      default ->
          terrain.setBuildings(
              trial.file(
                  "block.csv",
                  "wkt,height",
                  "\"POLYGON((116 -100,146 -100,146 -148,116 -148,116 -100))\",20"));
    }
    return trial;
  }

  @ParameterizedTest
  @CsvSource({"surface,EXACT", "surface,WANG", "surface,XDRAW", "canopy,EXACT", "polygon,EXACT"})
  void aScreenOverAVoidHidesWhatItWouldOverGround(String screen, Method method) {
    Function<Land, Trial> view =
        ground ->
            screened(Kind.VIEWSHED, ground, screen)
                .from(10, 60)
                .sight(sight -> sight.setMethod(method).setTargetHeight(1));
    Field expected = view.apply(whole).run().layer("visibility");
    assertThat(expected.at(120, 62)).isZero();
    Result result = view.apply(holed).split(64, 2).run();
    result.assertLayer(
        "visibility",
        0,
        (column, row) -> BLOCK.contains(column, row) ? Double.NaN : expected.at(column, row));
    assertThat(result.notes().contains("stand on voids")).isEqualTo(!screen.equals("surface"));
  }

  @Test
  void linesAndRaysMeetItToo() {
    Function<Land, Trial> link =
        ground ->
            screened(Kind.LINKS, ground, "surface")
                .from(10, 60)
                .from(130, 62)
                .with(job -> job.getLinksBuilder().setFrequency(900));
    TableRow row = link.apply(holed).run().rows("links.csv").get(0);
    TableRow expected = link.apply(whole).run().rows("links.csv").get(0);
    assertThat(row.text("visible")).isEqualTo("0");
    List.of("clearance", "over_voids", "diffraction_loss")
        .forEach(column -> row.assertNear(column, expected.number(column), 0.002));
    assertThat(screened(Kind.HORIZON, holed, "polygon").from(10, 60).run().lines("horizons.csv"))
        .isEqualTo(
            screened(Kind.HORIZON, whole, "polygon").from(10, 60).run().lines("horizons.csv"));
    Function<Land, Trial> total =
        ground ->
            screened(Kind.TOTAL, ground, "surface")
                .with(job -> job.getTotalBuilder().setSectors(8));
    Field areas = total.apply(whole).run().layer("area");
    total
        .apply(holed)
        .run()
        .assertLayer(
            "area",
            0.5,
            (column, cellRow) ->
                BLOCK.contains(column, cellRow) ? Double.NaN : areas.at(column, cellRow));
  }

  @Test
  void linksAndRaysOverBareVoidsAreMarkedAndNamed() {
    Result links =
        new Trial(Kind.LINKS, holed, folder)
            .from("id,x,y", "Alder,21,-121", "Birch,261,-121", "Cedar,141,-5")
            .run();
    assertThat(links.rows("links.csv"))
        .map(row -> row.text("over_voids"))
        .containsExactly("1", "0", "0");
    assertThat(links.notes()).contains("\"Alder\" to \"Birch\"").doesNotContain("Cedar");
    Result rays =
        new Trial(Kind.HORIZON, holed, folder)
            .from(10, 60)
            .with(job -> job.getHorizonBuilder().setSectors(8))
            .run();
    assertThat(rays.rows("horizons.csv"))
        .filteredOn(row -> row.number("over_voids") == 1)
        .map(row -> row.text("azimuth"))
        .containsExactly("90");
    assertThat(rays.notes()).contains("under 1 ray");
  }

  @ParameterizedTest
  @CsvSource({"129, 50, east", "70, 10, north", "10, 50, west", "70, 89, south"})
  void theShareOfARadiusThatIsOffTheDemIsThatOfTheCirclesSegment(int column, int row, String side) {
    Trial trial =
        new Trial(Kind.VIEWSHED, whole, folder)
            .from(column, row)
            .sight(sight -> sight.setRadius(80));
    double angle = 2 * Math.acos(21 / 80.0);
    String notes = trial.run().notes();
    assertThat(notes).contains("lies off the DEM, to the " + side + ".");
    assertThat(Double.parseDouble(notes.replaceFirst("About (\\d+)%.*", "$1")))
        .isCloseTo(100 * (angle - Math.sin(angle)) / (2 * Math.PI), within(1.5));
    assertThat(trial.sight(sight -> sight.setRadius(20)).run().notes()).isEmpty();
  }

  @Test
  void aRasterWithoutAGeoreferenceIsPlacedByItsCoordinatesOrRefused() {
    Tools.shell(
        folder,
        """
        gdal_create -q -outsize 9 9 -ot Float32 nowhere.tif
        /usr/bin/python3 -c "
        from osgeo import gdal
        import numpy as np
        file = gdal.GetDriverByName('netCDF').CreateMultiDimensional('dem.nc')
        root, real = file.GetRootGroup(), gdal.ExtendedDataType.Create(gdal.GDT_Float64)
        axes = [root.CreateDimension(name, None, None, 9) for name in 'yx']
        for axis, start, step in zip(axes, (895, 505), (-10, 10)):
            root.CreateMDArray(axis.GetName(), [axis], real).WriteArray(start + step * np.arange(9.))
        root.CreateMDArray('z', axes, real).WriteArray(np.ones((9, 9)))"
        """);
    Trial trial = new Trial(Kind.VIEWSHED, whole, folder).from("x,y", "545,855");
    assertThat(trial.dem(folder.resolve("nowhere.tif")).refusal())
        .contains("nowhere.tif has no georeference");
    assertThat(trial.dem(folder.resolve("dem.nc")).run().figure("visible_area")).isEqualTo(8100);
  }
}
