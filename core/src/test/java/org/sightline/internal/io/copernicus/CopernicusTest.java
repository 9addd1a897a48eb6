package org.sightline.internal.io.copernicus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.sightline.Terrain;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.job.JobPaths;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.terrain.GridOverDem;
import org.sightline.internal.model.terrain.NamedDem;
import org.sightline.internal.model.terrain.ObserverArea;
import org.sightline.internal.model.terrain.TerrainPlanner;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.testing.CopernicusServer;
import org.sightline.internal.testing.Json;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.testing.WebServer;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.GridChoice;

class CopernicusTest {
  @TempDir static Path shared;
  @TempDir Path folder;
  // Jobs on this land get another DEM, so it only gives them a folder and a form.
  private static Land anyLand;

  private CopernicusServer server;

  @BeforeAll
  static void makeLand() {
    anyLand = Land.mountains(shared.resolve("any.tif"), 8, 8);
  }

  @BeforeEach
  void serve() {
    server = new CopernicusServer(folder);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  /** A job with an observer at each longitude and latitude. */
  private Trial job(Kind kind, int metres, double... places) {
    Trial trial = new Trial(kind, anyLand, folder).dem("copernicus-" + metres);
    for (int i = 0; i < places.length; i += 2) {
      trial.job.getObserversBuilder().addPointsBuilder().setX(places[i]).setY(places[i + 1]);
    }
    return trial;
  }

  private Trial viewshed(int metres, double radius, double... places) {
    return job(Kind.VIEWSHED, metres, places)
        .sight(sight -> sight.setRadius(radius).setObserverHeight(50));
  }

  private static void assertSameCells(Result one, Result other, String layer) {
    assertThat(one.land(layer).elevations().values())
        .isEqualTo(other.land(layer).elevations().values());
    assertThat(one.land(layer).grid().bounds()).isEqualTo(other.land(layer).grid().bounds());
    assertThat(one.land(layer).y(0)).isCloseTo(other.land(layer).y(0), within(1e-9));
    assertThat(Math.IEEEremainder(one.land(layer).x(0) - other.land(layer).x(0), 360))
        .isCloseTo(0, within(1e-9));
  }

  private static Trial onFiles(Trial job, Location... tiles) {
    return job.dem((Object[]) tiles).with(own -> own.getTerrainBuilder().setGrid(GridChoice.DEM));
  }

  /** Checks the ground in each cell around a place against the terrain's formula. */
  private void assertGround(
      int metres, double x, double y, double tolerance, DoubleBinaryOperator expected) {
    Job job =
        JobDefaults.complete(
            viewshed(metres, 1000, x, y)
                .with(own -> own.getOutputBuilder().setFolder("unused"))
                .job
                .build());
    TerrainPlanner planner =
        new TerrainPlanner(
            job, new Tables(Inputs.withoutScratch(note -> {}), new FieldOptions(job)));
    ObserverArea area = new ObserverArea(new Envelope(x, x, y, y), 1000);
    planner.fetchTiles(Stream.of(area), NamedDem.Access.THROUGH_CACHE);
    GridOverDem chosen = planner.chooseGrid(Optional.empty(), Stream.of(area), Stream.empty());
    Grid grid = chosen.grid();
    Window cells = Window.ofCell((int) grid.column(grid.wrapped(x)), (int) grid.row(y)).grown(7);
    try (TerrainReader terrain =
        new TerrainReader(
            planner.plan(chosen, Location.of(folder + "/shapes"), any -> cells).plan())) {
      Result.assertCells(
          "The ground",
          terrain.ground(cells),
          cells,
          tolerance,
          (column, row) -> expected.applyAsDouble(grid.x(column + 0.5), grid.y(row + 0.5)));
    }
  }

  @Test
  void viewAcrossFiftyDegreesIsThatOfTheTilesAsFiles() {
    Location south = server.publish(30, 7, 49);
    Location north = server.publish(30, 7, 50);

    Result result = viewshed(30, 4000, 7.5, 50.01).run();

    assertSameCells(
        result, onFiles(viewshed(30, 4000, 7.5, 50.01), south, north).run(), "visibility");
    assertThat(result.manifest().getGrid().getCellWidth()).isCloseTo(1 / 3600.0, within(1e-12));
    assertThat(result.manifest().getNotesList())
        .singleElement()
        .asString()
        .contains("get wider at 50");
    assertThat(server.web.hits()).noneMatch(hit -> hit.path().startsWith("90/"));
    assertGround(30, 7.5, 50, 0.2, CopernicusServer::elevation);
  }

  @ParameterizedTest
  @ValueSource(doubles = {179.99, -179.99, 180.01})
  void viewAcrossTheDateLineIsThatOfTheTilesAsFiles(double longitude) {
    Location west = server.publish(90, 179, -17);
    Location east = server.publish(90, -180, -17);

    Result result = viewshed(90, 8000, longitude, -16.5).run();

    assertSameCells(
        result, onFiles(viewshed(90, 8000, longitude, -16.5), west, east).run(), "visibility");
    assertThat(result.notes()).isEmpty();
    assertThat(result.figure("reached_area")).isCloseTo(Math.PI * 8000 * 8000, withinPercentage(1));
    assertGround(90, 180, -16.5, 0.2, CopernicusServer::elevation);
  }

  @ParameterizedTest
  @ValueSource(ints = {-86, -81, -71, -61, -51, -50, 49, 50, 60, 70, 80, 85})
  void expectedCellsAreThoseOfTheFile(int south) {
    DemTile tile = new DemTile(Product.GLO_90, new Square(-172, south), false);
    try (RasterFile raster = RasterFile.open(server.publish(90, -172, south))) {
      assertThat(tile.expectedHeader().cells()).isEqualTo(raster.header().cells());
      assertThat(tile.bounds(0).getMinX())
          .isCloseTo(raster.header().bounds().getMinX(), within(1e-9));
      assertThat(tile.bounds(0).getMaxY())
          .isCloseTo(raster.header().bounds().getMaxY(), within(1e-9));
    }
    assertThat(tile.published().isFile()).isTrue();
  }

  @Test
  void landThatGlo30LacksComesFromGlo90WithNoSeam() {
    server.publish(30, 7, 49);
    server.publish(30, 7, 50);
    server.publish(90, 6, 49);
    server.publish(90, 6, 50);

    Result result = viewshed(30, 3000, 7, 50).run();

    assertThat(result.notes()).contains("not published for \"N50E006\", \"N49E006\"", "GLO-90");
    assertThat(result.figure("reached_area"))
        .isCloseTo(Math.PI * 3000 * 3000, withinPercentage(0.2));
    assertThat(result.manifest().getCreditsList())
        .hasSize(4)
        .anyMatch(notice -> notice.contains("WorldDEM-90"));
    // The last samples of GLO-90 stand for the ground up to 3 arc seconds away, on slopes of 9%.
    assertGround(30, 7, 50, 9, CopernicusServer::elevation);
  }

  @Test
  void squareWithoutATileIsSeaAndLandBelowSeaLevelStays() {
    server.publish(90, 6, 49);

    assertGround(90, 7, 49.5, 0.2, (x, y) -> x > 6.9999 ? 0 : CopernicusServer.elevation(x, y));
    assertThat(CopernicusServer.elevation(6.959, 49.521)).isLessThan(-40);
    assertGround(90, 6.959, 49.521, 0.2, CopernicusServer::elevation);
  }

  @Test
  void mastOnTheOpenSeaSeesToItsHorizon() {
    Result result =
        viewshed(90, 15_000, -30.02, 0.02)
            .sight(sight -> sight.setObserverHeight(10).setRefraction(0))
            .run();

    assertThat(result.figure("visible_area"))
        .isCloseTo(Math.PI * 2 * 6_378_137 * 10, withinPercentage(3));
    assertThat(result.manifest().getNotesList())
        .singleElement()
        .asString()
        .contains("-30.02,0.02 is on the open sea");
    assertThat(server.requestedTiles()).isEmpty();
  }

  @Test
  void rowOfTotalsGetsAWarningSinceItIsNotOffTheDem() {
    server.publish(90, 6, 49);

    assertThat(viewshed(90, 500).from("id,lon,lat", "A,6.2,49.5", "Total,6.2,49.5").run().notes())
        .contains("line 3", "row of totals")
        .doesNotContain("open sea");
  }

  private void publishFour() {
    List.of(6, 7)
        .forEach(west -> List.of(49, 50).forEach(south -> server.publish(90, west, south)));
  }

  @Test
  void onlyTilesWithinReachAreFetchedAndALaterJobNeedsNoServer() {
    publishFour();

    // The corner is 6.3 km away, and each edge 4.4 km.
    Result first = viewshed(90, 5000, 6.938, 49.96).run();
    assertThat(server.requestedTiles())
        .containsExactly("30_N49_00_E006", "30_N49_00_E007", "30_N50_00_E006");

    int requests = server.web.hits().size();
    viewshed(90, 5000, 6.938, 49.96).split(64, 1).run().assertSameAs(first);
    viewshed(90, 3000, 7.5, 49.5).run();
    assertThat(server.web.hits()).hasSize(requests);
  }

  @Test
  void noticesAreInTheManifestTheReportAndEveryLayer() throws IOException {
    server.publish(90, 6, 49);
    Result result =
        viewshed(90, 2000, 6.5, 49.5)
            .layers("visibility", "height-needed")
            .with(
                job ->
                    job.getOutputBuilder()
                        .setPerObserver(true)
                        .addExports("kmz")
                        .addExports("stac"))
            .run();

    String[] notices = {
      "produced using Copernicus WorldDEM-90 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved",
      "The organisations in charge of the Copernicus programme by law or by delegation do not incur any liability for any use of the Copernicus WorldDEM-90"
    };
    assertThat(result.manifest().getCreditsList()).containsExactly(notices);
    assertThat(Json.read(result.file("item.json")).list("properties", "sightline:credits"))
        .map(Json::text)
        .containsExactly(notices);
    List<Location> rasters =
        Location.of(result.folder().toString()).filesUnder().stream()
            .filter(file -> file.name().endsWith(".tif"))
            .toList();
    assertThat(rasters)
        .hasSize(3)
        .allSatisfy(file -> assertThat(Tools.run("gdalinfo {}", file)).contains(notices));
    Tools.validateCog(result.file("visibility.tif"));
    assertThat(String.join("", result.lines("report.html")))
        .contains("Airbus Defence and Space GmbH", notices[1]);
    try (ZipFile kmz = new ZipFile(result.file(Exports.KMZ.fileName()).toFile())) {
      assertThat(kmz.getInputStream(kmz.getEntry("doc.kml")).readAllBytes())
          .asString(UTF_8)
          .contains(notices);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "503", "404", "403", "half a file", "a web page", "another tile"})
  void tileThatCannotBeFetchedIsAnErrorAndIsNotKept(String fault) {
    Location tile = server.publish(90, 6, 49);
    byte[] whole = tile.read();
    switch (fault) {
      case "cut" -> server.web.cuts = hit -> hit.path().endsWith(".tif");
      case "half a file" -> tile.write(out -> out.write(whole, 0, whole.length - 100));
      case "a web page" -> tile.write("<html>Sign in");
      case "another tile" -> server.publish(90, 7, 49).copyTo(tile);
      default ->
          server.web.interceptor =
              (hit, exchange) ->
                  hit.path().endsWith(".tif")
                      && WebServer.status(exchange, Integer.parseInt(fault));
    }

    assertThatThrownBy(viewshed(90, 2000, 6.5, 49.5)::run).hasMessageContaining(tile.name());

    assertThat(Location.of(server.cache.toString()).filesUnder())
        .noneMatch(file -> file.name().matches(".*\\.(tif|partial)"));
    server.web.cuts = hit -> false;
    server.web.interceptor = (hit, exchange) -> false;
    tile.write(out -> out.write(whole));
    assertThat(viewshed(90, 2000, 6.5, 49.5).run().notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cut",
        "503",
        "404",
        "",
        "<html>Sign in",
        "Copernicus_DSM_COG_30_S90_00_W180_00_DEM\r\nCopernicus_DSM_COG_30_N4",
        "Copernicus_DSM_COG_10_N49_00_E006_00_DEM"
      })
  void listThatCannotBeFetchedNeverMakesLandIntoSea(String fault) {
    server.publish(90, 6, 49);
    switch (fault) {
      case "cut" -> server.web.cuts = hit -> hit.path().startsWith("90/");
      case "503", "404" ->
          server.web.interceptor =
              (hit, exchange) ->
                  hit.path().startsWith("90/")
                      && WebServer.status(exchange, Integer.parseInt(fault));
      default -> server.list(90).write(fault);
    }

    assertThatThrownBy(viewshed(30, 2000, 6.5, 49.5)::run).hasMessageContaining("90/tileList.txt");
    assertThat(server.cache.resolve("sightline/copernicus-90")).doesNotExist();
  }

  @Test
  void damagedFilesInTheCacheAreFetchedAgain() {
    server.publish(90, 6, 49);
    Result first = viewshed(90, 2000, 6.5, 49.5).run();
    for (Location file : Location.of(server.cache.toString()).filesUnder()) {
      byte[] bytes = file.read();
      file.write(out -> out.write(bytes, 0, bytes.length * 9 / 10));
    }

    viewshed(90, 2000, 6.5, 49.5).run().assertSameAs(first);
    assertThat(server.web.hits()).hasSize(4);
  }

  @Test
  void cacheThatCannotBeWrittenIsNamed() {
    Location.of(server.cache.toString()).write("a file");

    assertThat(viewshed(90, 2000, 6.5, 49.5).refusal()).contains("the cache", "XDG_CACHE_HOME");
  }

  @Test
  void unboundedJobIsRefusedWithTheOptionThatBoundsIt() {
    for (Kind kind : List.of(Kind.VIEWSHED, Kind.HORIZON)) {
      assertThat(job(kind, 30, 7.5, 49.5).refusal()).contains("must be bounded", "--radius");
    }
    assertThat(job(Kind.VIEWSHED, 30).from("x,y,radius", "7,49,100", "7,49.1,").refusal())
        .contains("a radius for every observer");
    assertThat(job(Kind.TOTAL, 30).sight(sight -> sight.setRadius(100)).refusal())
        .contains("--region");
    assertThat(job(Kind.SITE, 30).with(job -> job.getSiteBuilder().setCount(1)).refusal())
        .contains("--region", "--radius");
    assertThat(viewshed(30, 100).with(job -> job.getObserversBuilder().setGrid(1000)).refusal())
        .contains("--region");
    assertThatThrownBy(() -> Terrain.open("copernicus-30"))
        .hasMessageContaining("cannot be opened whole");
    assertThat(server.web.hits()).isEmpty();
  }

  @Test
  void optionsThatCannotApplyAreRefused() {
    for (String name : List.of("copernicus", "Copernicus30", "glo-90", "COP30")) {
      assertThat(viewshed(30, 100, 7, 49).dem(name).refusal()).contains("give --dem copernicus-30");
    }
    assertThat(viewshed(30, 100, 500_000, 5_500_000).refusal()).contains("--observer-crs");
    assertThat(viewshed(30, 100, 7, 49).dem("copernicus-30", anyLand.path()).refusal())
        .contains("cannot be combined");
    assertThat(viewshed(30, 100, 7, 49).with(job -> job.getTerrainBuilder().setBand(2)).refusal())
        .contains("--band");
  }

  @Test
  void linkNeedsNoRadiusAndFetchesTheTilesOnItsWay() {
    publishFour();
    Supplier<Trial> link =
        () ->
            job(Kind.LINKS, 90, 6.9, 49.8)
                .with(
                    job ->
                        job.getLinksBuilder()
                            .setFrequency(900)
                            .addTargetPointsBuilder()
                            .setX(7.2)
                            .setY(50.1));

    Result result = link.get().run();

    assertThat(server.requestedTiles())
        .containsExactly("30_N49_00_E006", "30_N49_00_E007", "30_N50_00_E007");
    assertThat(result.lines("links.csv"))
        .hasSize(2)
        .isEqualTo(link.get().dem(folder + "/buckets/90/*/*.tif").run().lines("links.csv"));
  }

  @Test
  void regionAndRadiusBoundAnalysesWithoutObservers() {
    publishFour();
    for (Kind kind : List.of(Kind.TOTAL, Kind.SITE)) {
      Supplier<Trial> trial =
          () ->
              job(kind, 90)
                  .sight(sight -> sight.setRadius(2000))
                  .with(
                      job ->
                          job.getRegionBuilder()
                              .setWest(6.97)
                              .setEast(6.99)
                              .setSouth(49.5)
                              .setNorth(49.52))
                  .with(
                      job -> {
                        if (kind == Kind.SITE) {
                          job.getSiteBuilder().setCount(2).setCandidates(20);
                        }
                      });
      Result result = trial.get().run();

      String layer = result.manifest().getLayers(0).getName();
      assertSameCells(
          result,
          onFiles(trial.get(), Location.of(folder + "/buckets/90/*N49*/*.tif")).run(),
          layer);
    }
    assertThat(server.requestedTiles()).containsExactly("30_N49_00_E006", "30_N49_00_E007");
  }

  @ParameterizedTest
  @EnumSource(names = {"SURVEY", "PERMEABILITY", "HORIZON", "ZTV"})
  void analysisGivesWhatItGivesOnTheTilesAsFiles(Kind kind) {
    publishFour();
    Trial trial = job(kind, 90).sight(sight -> sight.setRadius(3000));
    if (kind != Kind.ZTV) {
      trial.from("x,y", "6.99,49.9");
    } else {
      trial
          .job
          .getZtvBuilder()
          .addTurbines(
              trial.file("turbines.csv", "x,y,hub_height,rotor_diameter", "6.99,49.9,100,80"));
      // It lies beyond the radius, in a tile that the map does not need.
      trial.job.getZtvBuilder().addViewpoints(trial.file("viewpoints.csv", "x,y", "7.05,50.05"));
    }
    if (kind == Kind.PERMEABILITY) {
      trial
          .job
          .getPermeabilityBuilder()
          .setPlants(
              trial.file(
                  "plants.csv", "x,y,height,diameter,permeability", "6.993,49.9,60,200,0.5"));
    }

    Result named = trial.run();
    Result files = onFiles(trial, Location.of(folder + "/buckets/90/*/*.tif")).run();

    named
        .manifest()
        .getLayersList()
        .forEach(layer -> assertSameCells(named, files, layer.getName()));
    assertThat(named.manifest().getFilesList())
        .filteredOn(name -> name.endsWith(".csv"))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(named.lines(name)).isEqualTo(files.lines(name)));
    assertThat(named.notes().contains("partly twice")).isEqualTo(kind == Kind.PERMEABILITY);
    assertThat(server.requestedTiles()).hasSize(kind == Kind.ZTV ? 3 : 2);
  }

  @Test
  void projectedGridMayBeAskedFor() {
    publishFour();

    Result result =
        viewshed(90, 3000, 356_700, 5_540_500)
            .with(job -> job.getTerrainBuilder().setCrs("EPSG:32632").setCellSize(200))
            .with(job -> job.getObserversBuilder().setCrs("EPSG:32632"))
            .run();

    assertThat(result.manifest().getGrid().getCellWidth()).isEqualTo(200);
    assertThat(result.figure("reached_area")).isCloseTo(Math.PI * 3000 * 3000, withinPercentage(1));
  }

  @Test
  void heightsThatTheSurfaceModelAlreadyHasGetAWarning() {
    Trial trial = viewshed(90, 1000, -30.5, 0.5);
    String houses =
        trial.file(
            "houses.csv",
            "wkt,height",
            "\"POLYGON((-30.5 0.502,-30.498 0.502,-30.498 0.504,-30.5 0.502))\",9");
    trial.job.getTerrainBuilder().setBuildings(houses).setTrees(houses);

    assertThat(trial.run().notes())
        .contains("--buildings counts them partly twice", "--trees counts them partly twice");
  }

  @Test
  void seriesFindsTheTilesUnchanged() {
    server.publish(90, 6, 49);
    Path out = folder.resolve("series");

    assertThat(viewshed(90, 2000, 6.99, 49.5).series(out).run().folder())
        .isEqualTo(viewshed(90, 2000, 6.99, 49.5).series(out).run().folder());
  }

  @Test
  void folderOfThatNameIsStillAPath() {
    Location.of(folder + "/copernicus-30/tile.tif").write("");
    Job job = viewshed(30, 1, 0, 0).job.build();

    assertThat(JobPaths.resolve(job, Location.of(folder.toString())).getTerrain().getDem(0))
        .isEqualTo(folder + "/copernicus-30");
    assertThat(JobPaths.resolve(job, Location.of(shared.toString())).getTerrain().getDem(0))
        .isEqualTo("copernicus-30");
  }
}
