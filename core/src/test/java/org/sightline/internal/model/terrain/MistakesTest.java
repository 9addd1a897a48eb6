package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.engine.run.BodyDefaults;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.ZUnit;

/** What is probably a mistake gets a warning that says what to type, and what is not gets none. */
class MistakesTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 90, 60);
  }

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, land, folder).from(20, 30);
  }

  private Grid in(String crs, double west, double north, double cell) {
    return new Grid(
        land.grid().description().toBuilder()
            .setCrs(Crs.of(crs).wkt())
            .setWest(west)
            .setNorth(north)
            .setCellWidth(cell)
            .setCellHeight(cell)
            .build());
  }

  private Trial withBuildings(Grid grid, Land.Relief heights) {
    String path = Land.write(folder.resolve("heights.tif"), grid, heights).path();
    return trial().with(job -> job.getTerrainBuilder().setBuildings(path));
  }

  @Test
  void thinScreensInARasterNameTheCellSizeThatKeepsThem() {
    Grid fine =
        new Grid(
            land.grid().description().toBuilder()
                .setWidth(900)
                .setHeight(600)
                .setCellWidth(3)
                .setCellHeight(3)
                .build());
    assertThat(withBuildings(fine, (column, row) -> column / 3 == 167 ? 6 : 0).run().notes())
        .contains("thinner", "--cell-size 3.");
    // A hedge counts even beside a wood that has far more cells.
    assertThat(
            withBuildings(
                    fine, (column, row) -> column < 100 || (column - row / 2) / 3 == 150 ? 6 : 0)
                .run()
                .notes())
        .contains("thinner");
    assertThat(
            withBuildings(fine, (column, row) -> Math.hypot(column - 500, row - 300) < 40 ? 6 : 0)
                .run()
                .notes())
        .isEmpty();
  }

  @Test
  void thinPolygonsAreCounted() {
    Trial trial = trial();
    String row =
        "8,\"POLYGON ((500000 5199000,%d 5199000,%1$d 5199600,500000 5199600,500000 5199000))\"";
    trial
        .job
        .getTerrainBuilder()
        .setBuildings(
            trial.file("b.csv", "height,wkt", row.formatted(500008), row.formatted(500030)));
    assertThat(trial.run().notes())
        .contains("1 shape thinner than a cell of 30 m", "--cell-size 4.");
  }

  @Test
  void aSurfaceModelGivenAsHeightsIsNoticed() {
    assertThat(withBuildings(land.grid(), (column, row) -> land.at(column, row) + 15).run().notes())
        .contains("surface model", "--surface");
    Trial canopy = new Trial(Kind.PERMEABILITY, land, folder).from(20, 30);
    canopy.job.getPermeabilityBuilder().setCanopy(land.path()).setPercent(20);
    assertThat(canopy.run().notes()).contains("surface model");
    land = Land.write(folder.resolve("coast.tif"), land.grid(), (column, row) -> 3 + column / 10.0);
    assertThat(
            withBuildings(land.grid(), (column, row) -> column % 9 > 5 ? 20 : Double.NaN)
                .run()
                .notes())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {255, 65535})
  void anOverlaysUndeclaredNodataIsNoticedAndCanBeNamed(int marker) {
    Trial trial = withBuildings(land.grid(), (column, row) -> column > 40 ? marker : 0);
    assertThat(trial.run().notes()).contains("--overlay-nodata " + marker);
    Result named = trial.with(job -> job.getTerrainBuilder().setOverlayNodata(marker)).run();
    named.assertSameAs(trial().run());
    assertThat(named.notes()).isEmpty();
  }

  @Test
  void anObserverFarOffTheGridIsNoticedAndAnAircraftNearbyIsNot() {
    Function<String, String> notes =
        place ->
            new Trial(Kind.VIEWSHED, land, folder)
                .from("x,y,elevation", place + ",9000")
                .run()
                .notes();
    assertThat(notes.apply("9.0,46.945")).contains("km off the grid", "--observer-crs EPSG:4326");
    assertThat(notes.apply("3500000,5199000")).contains("km off the grid");
    assertThat(notes.apply("560000,5199000")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1.3333333,--refraction 0.25.", "0.85714,--refraction 0.143.", "0.25,", "-0.5,"})
  void anotherProgramsRefractionIsNoticed(double coefficient, String advice) {
    String notes = trial().sight(sight -> sight.setRefraction(coefficient)).run().notes();
    assertThat(notes.replaceAll(".* give ", "")).isEqualTo(advice == null ? "" : advice);
  }

  @Test
  void arcGisFieldsOnADemInFeetAreNoticedAndCanBeGivenTheirUnit() {
    land =
        Land.write(folder.resolve("feet.tif"), in("EPSG:2227", 6e6, 2e6, 100), (column, row) -> 0);
    Function<String, Trial> from =
        names ->
            new Trial(Kind.VIEWSHED, land, folder)
                .from("x,y," + names, "6004050,1996950,100,-1500")
                .with(job -> job.getTerrainBuilder().setZUnit(ZUnit.FT));
    assertThat(from.apply("OFFSETA,RADIUS2").run().notes())
        .contains("--field 'observers.offseta=OFFSETA (ft)'", "RADIUS2");
    Result feet =
        from.apply("OFFSETA,RADIUS2")
            .with(
                job ->
                    job.putFields("observers.offseta", "OFFSETA (ft)")
                        .putFields("radius", "RADIUS2 (ft)"))
            .run();
    assertThat(feet.notes()).isEmpty();
    assertThat(feet.lines("observers.csv").get(1)).contains(",30.48,");
    assertThat(feet.figure("reached_area")).isCloseTo(Math.PI * 457.2 * 457.2, withinPercentage(3));
    assertThat(from.apply("height,other").run().notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiles", "mosaic.vrt"})
  void aMissingTileIsNoticedOnlyWithinReach(String dem) {
    for (Window part : land.grid().bounds().split(30)) {
      if (part.column() != 60 || part.row() != 0) {
        land.crop(folder.resolve("tiles/" + part.column() + "_" + part.row() + ".tif"), part);
      }
    }
    Tools.shell(folder, "gdalbuildvrt mosaic.vrt tiles/*");
    Trial trial = trial().dem(folder.resolve(dem));
    assertThat(trial.run().notes())
        .contains("No file of the DEM covers 500450,5199100 to 501350,5200000");
    assertThat(trial.sight(sight -> sight.setRadius(1100)).run().notesBesideReach()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"100,0", "1,1737400", "-100,0"})
  void heightsThatNoGroundHasAreNoticed(double factor, double offset) {
    String path =
        Land.write(
                folder.resolve("odd.tif"),
                land.grid(),
                (column, row) -> factor * land.at(column, row) + offset)
            .path();
    assertThat(trial().dem(path).run().notes()).contains("which no ground has", "--z-unit");
  }

  @Test
  void aPictureAsTheDemIsNoticed() {
    Tools.shell(folder, "gdal_translate -b 1 -b 1 -b 1 -b mask -ot Byte -scale dem.tif photo.tif");
    assertThat(trial().dem(folder.resolve("photo.tif")).run().notes()).contains("is a picture");
  }

  @Test
  void theMoonHasNoAirAndItsOwnLongitudes() {
    land =
        Land.write(
            folder.resolve("moon.tif"),
            in("+proj=tmerc +lon_0=30 +R=1737400", -4550, 3050, 100),
            (column, row) -> 0);
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).from("lon,lat,height", "30,0,2");
    Result result = trial.run();
    assertThat(result.figure("visible_area"))
        .isCloseTo(2 * Math.PI * 1737400 * 2, withinPercentage(6));
    assertThat(result.manifest().getJob().getSight().getRefraction()).isZero();
    assertThat(result.notes()).isEmpty();
    assertThat(
            BodyDefaults.complete(
                    trial.job.clone().setOutput(result.manifest().getJob().getOutput()).build())
                .getSight()
                .getRefraction())
        .isZero();
    Result air = trial.sight(sight -> sight.setRefraction(0.2)).run();
    assertThat(air.figure("visible_area")).isGreaterThan(1.15 * result.figure("visible_area"));
    assertThat(air.notes()).contains("--refraction 0.");
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:2048,46000,3753000",
    "EPSG:2065,1100000,600000",
    "+proj=tmerc +lon_0=19 +axis=wnu +datum=WGS84,1000,5000000",
    "EPSG:31467,3500000,5500000"
  })
  void azimuthsAreFromNorthWhereverTheAxesPoint(String crs, double west, double north) {
    land = Land.write(folder.resolve("turned.tif"), in(crs, west, north, 10), (column, row) -> 0);
    Tools.shell(folder, "gdal_translate -of VRT -a_srs '" + crs + "' turned.tif turned.vrt");
    Field seen =
        trial()
            .dem(folder.resolve("turned.vrt"))
            .sight(sight -> sight.setAzimuthFrom(20).setAzimuthTo(60).setRadius(180))
            .run()
            .layer("visibility");
    Reprojection toDegrees = Reprojection.between(Crs.of(crs), Crs.wgs84());
    Coordinate eye = toDegrees.apply(land.x(20), land.y(30));
    assertThat(
            land.cells().stream()
                .filter(
                    cell ->
                        seen.at(cell.column(), cell.row()) == 1
                            && cell.stepsTo(new Cell(20, 30)) > 0))
        .hasSizeGreaterThan(80)
        .allSatisfy(
            cell -> {
              Coordinate at = toDegrees.apply(land.x(cell.column()), land.y(cell.row()));
              // Grid north is up to 7 degrees off true north here.
              assertThat(
                      Math.toDegrees(
                          Math.atan2(
                              (at.x - eye.x) * Math.cos(Math.toRadians(eye.y)), at.y - eye.y)))
                  .isBetween(12.0, 68.0);
            });
  }

  @ParameterizedTest
  @CsvSource({
    // GDAL 3.10 keeps Equal Earth's own code in the TIFF, and GDAL 3.6 does not.
    "EPSG:8857,0,5000000,",
    "+proj=eqearth +lon_0=11 +datum=WGS84,0,5000000,true",
    "EPSG:32632,500000,5000000,false",
    "EPSG:2056,2600000,1200000,false",
    "EPSG:2048,46000,3753000,false"
  })
  void theOutputKeepsItsCrsAndHasASidecarOnlyIfItMust(
      String crs, double west, double north, Boolean always) {
    land = Land.write(folder.resolve("placed.tif"), in(crs, west, north, 30), land::at);
    Trial trial = trial();
    Result result =
        trial
            .with(job -> job.getOutputBuilder().setFolder(folder + "/out").setOverwrite(true))
            .run();
    Crs stored = Crs.of(trial.run().land("visibility").grid().description().getCrs());
    assertThat(stored.isSameAs(Crs.of(result.manifest().getGrid().getCrs()))).isTrue();
    Tools.shell(folder, "gdal_create -q -outsize 1 1 -a_srs '" + crs + "' probe.tif");
    boolean gdalWritesOne = Files.exists(folder.resolve("probe.tif.aux.xml"));
    assertThat(result.manifest().getFilesList().contains("visibility.tif.aux.xml"))
        .isEqualTo(Objects.requireNonNullElse(always, gdalWritesOne));
  }

  @Test
  void realLidarGetsNoWarning() {
    Trial trial =
        new Trial(Kind.PERMEABILITY, land, folder)
            .dem(Shared.path("terrain/bilbao/DEM.tif"))
            .from("lon,lat", "-2.98,43.31");
    trial.job.getTerrainBuilder().setBuildings(Shared.path("terrain/bilbao/BDSM.tif"));
    trial
        .job
        .getPermeabilityBuilder()
        .setCanopy(Shared.path("terrain/bilbao/CDSM.tif"))
        .setPercent(30);
    assertThat(trial.run().notes()).isEmpty();
  }
}
