package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.SightOptions;

/** Which cells a DEM in degrees is analysed on, and that nothing else decides the result. */
class DegreeGridTest {
  private static final double CELL = 1.0 / 1200;

  @TempDir Path folder;

  private Land mountains(String name, double west, double north) {
    return Globe.mountains(folder.resolve(name), Globe.grid(west, north, 200, 160, CELL, CELL));
  }

  /** A job of any analysis that uses random values, shapes and a raster in another CRS. */
  private Trial job(Kind kind, Land land) {
    Trial trial =
        Globe.trial(kind, land, folder).sight(sight -> sight.setRadius(2500).setObserverHeight(20));
    String wood =
        new GeometryFactory()
            .toGeometry(
                new Envelope(
                    land.x(80) + 1e-4, land.x(120) + 1e-4, land.y(10) + 1e-4, land.y(30) + 1e-4))
            .toText();
    String trees = trial.file("trees.csv", "wkt,height,height_sd", '"' + wood + "\",20,8");
    Path canopy = folder.resolve("canopy.tif");
    Tools.run(
        "gdalwarp -q -overwrite -t_srs EPSG:3832 -tr 70 70 {} {}",
        Land.write(folder.resolve("heights.tif"), land.grid(), (c, r) -> (c * 7 + r * 3) % 11)
            .path(),
        canopy);
    trial.job.getTerrainBuilder().setTrees(trees);
    switch (kind) {
      case TOTAL ->
          trial.layers("openness", "horizon-distance").job.getTotalBuilder().setSectors(20);
      case PERMEABILITY ->
          trial
              .job
              .getPermeabilityBuilder()
              .setCanopy(canopy.toString())
              .setPercent(50)
              .setHeightSd(2)
              .setDemSd(2)
              .setDemCorrelation(400)
              .setRealizations(2);
      case VIEWSHED -> trial.layers("height-needed");
      default -> {}
    }
    return kind == Kind.TOTAL ? trial : trial.from(99, 12).from(110, 40);
  }

  @Test
  void theLayersLieOnTheDemsOwnCells() {
    Land land = mountains("dem.tif", 7.25, 46.5);
    Result result = Globe.trial(Kind.VIEWSHED, land, folder).from(50, 70).run();
    assertThat(result.land("visibility").grid().description())
        .isEqualTo(Land.read(land.path()).grid().description());
    assertThat(result.notes()).isEmpty();
    assertThat(result.lines("observers.csv").get(1))
        .startsWith("1,7.29208333,46.44125," + (land.at(50, 70) + 1.75) + ",");
    Tools.validateCog(result.file("visibility.tif"));
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY"})
  void filesOutsideTheReachChangeNoByte(Kind kind) {
    Land land = mountains("dem.tif", 171.1, 61.3);
    Trial trial = job(kind, land);
    Result alone = trial.split(512, 1).run();
    // One lies just beyond the reach, which passes the DEM's edge, and one has finer cells.
    Land north = mountains("north.tif", 171.1 - 77 * CELL, 61.3 + 190 * CELL);
    Land east = mountains("east.tif", -179.5, 61.3);
    Land fine =
        Globe.mountains(
            folder.resolve("fine.tif"), Globe.grid(170, 60, 50, 50, CELL / 3, CELL / 3));
    trial
        .dem(fine.path(), north.path(), east.path(), land.path())
        .split(64, 3)
        .run()
        .assertSameAs(alone);
  }

  @Test
  void filesOutsideTheRadiusChangeNoBitOfATotal() {
    Land land = mountains("dem.tif", 171.1, 61.3);
    Trial trial =
        job(Kind.TOTAL, land)
            .with(job -> job.getTerrainBuilder().setBuildings(folder + "/canopy.tif"));
    Result alone = trial.split(512, 1).run();
    Land north = mountains("north.tif", 171.1 - 77 * CELL, 61.3 + 197 * CELL);
    Land south = mountains("south.tif", 171.1 + 150 * CELL, 61.3 - 201 * CELL);
    Result more = trial.dem(north.path(), land.path(), south.path()).split(64, 3).run();
    for (String layer : List.of("area", "volume", "openness", "horizon-distance")) {
      assertThat(Land.field(land.grid().bounds(), more.layer(layer)::at).values())
          .as(layer)
          .isEqualTo(alone.layer(layer).values());
    }
  }

  @Test
  void anotherObserverAndItsFilesLeaveTheRandomValuesAsTheyAre() {
    Land land = mountains("dem.tif", 171.1, 61.3);
    Trial trial = job(Kind.PERMEABILITY, land);
    Field alone = trial.run().layer("probability");
    Land far = mountains("far.tif", 171.1 - 333 * CELL, 61.3 + 301 * CELL);
    Field both = trial.dem(far.path(), land.path()).from(-250, -200).run().layer("probability");
    assertThat(Land.field(alone.window(), both::at).values()).isEqualTo(alone.values());
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY", "TOTAL"})
  void tilesOnBothSidesOfTheAntimeridianAreOneDem(Kind kind) {
    Land whole = mountains("whole.tif", 180 - 100 * CELL, -16.5);
    Land west = whole.crop(folder.resolve("west.tif"), new Window(0, 0, 100, 160));
    Land east =
        Land.write(
            folder.resolve("east.tif"),
            Globe.grid(-180, -16.5, 100, 160, CELL, CELL),
            (column, row) -> whole.at(column + 100, row));
    Trial trial = job(kind, whole);
    Result expected = trial.run();
    if (kind != Kind.TOTAL) {
      trial.job.getObserversBuilder().getPointsBuilder(1).setX(whole.x(110) - 360);
    }
    Result result = trial.dem(east.path(), west.path()).run();
    for (Layer layer : expected.manifest().getLayersList()) {
      result.assertLayer(layer.getName(), 0, expected.layer(layer.getName())::at);
    }
  }

  @Test
  void shapesAndTracksCrossTheAntimeridianUnderEitherName() {
    Land plain =
        Land.write(
            folder.resolve("plain.tif"), Globe.around(180, 0, 60, 20, CELL), (column, row) -> 5);
    Trial trial = Globe.trial(Kind.VIEWSHED, plain, folder).flat();
    String wall = "\"POLYGON((-179.98 -1,-179.979 -1,-179.979 1,-179.98 1,-179.98 -1))\",50";
    trial.job.getTerrainBuilder().setBuildings(trial.file("wall.csv", "wkt,height", wall));
    trial.job.getObserversBuilder().setSpacing(1000);
    Result result = trial.from("wkt", "\"LINESTRING(179.99 0,-179.99 0)\"").run();
    assertThat(result.figure("observers")).isEqualTo(3);
    result.assertLayer("visibility", 0, (column, row) -> plain.x(column) < 180.0205 ? 3 : 0);
  }

  @Test
  void aDemThatGoesRoundTheGlobeIsCutWhereNobodyLooks() {
    Land world =
        Globe.mountains(folder.resolve("world.tif"), Globe.grid(-180, 66, 7200, 40, 0.05, 0.02));
    Land turned =
        Land.write(
            folder.resolve("turned.tif"),
            Globe.grid(175, 66, 200, 40, 0.05, 0.02),
            (column, row) -> world.at((column + 7100) % 7200, row));
    Trial trial =
        Globe.trial(Kind.VIEWSHED, turned, folder)
            .from(95, 20)
            .sight(sight -> sight.setRadius(90_000).setObserverHeight(300));
    Result expected = trial.run();
    trial.dem(world.path()).run().assertLayer("visibility", 0, expected.layer("visibility")::at);
    assertThat(trial.run().notesBesideReach()).isEmpty();
    assertThat(trial.sight(SightOptions.Builder::clearRadius).run().notes())
        .contains("sightlines cannot cross the longitude");
  }

  /** Copernicus's tiles have two thirds as many columns from 50 degrees north. */
  @Test
  void tilesOfAnotherWidthAreInterpolatedAlongTheirRows() {
    Land south = mountains("south.tif", 8 - CELL / 2, 50 + CELL / 2);
    Land north =
        Globe.mountains(
            folder.resolve("north.tif"),
            Globe.grid(8 - 0.75 * CELL, 50 + 160.5 * CELL, 134, 160, 1.5 * CELL, CELL));
    Land joined =
        Land.write(
            folder.resolve("joined.tif"),
            Globe.grid(8 - CELL / 2, 50 + 160.5 * CELL, 200, 320, CELL, CELL),
            (column, row) -> {
              int left = (int) (column / 1.5);
              double share = column / 1.5 - left;
              return row >= 160
                  ? south.at(column, row - 160)
                  : north.at(left, row) * (1 - share) + north.at(left + 1, row) * share;
            });
    Trial trial =
        Globe.trial(Kind.VIEWSHED, joined, folder)
            .from(100, 165)
            .layers("elevation-needed")
            .sight(sight -> sight.setRadius(5000).setObserverHeight(30));
    Field expected = trial.run().layer("elevation-needed");
    Result result = trial.dem(north.path(), south.path()).run();
    result.assertLayer("elevation-needed", 0.01, expected::at);
    assertThat(result.notes()).contains("south.tif takes precedence");

    trial.job.clearObservers();
    Result upNorth = trial.from(100, 60).run();
    assertThat(upNorth.manifest().getGrid().getCellWidth()).isEqualTo(1.5 * CELL);
    upNorth.assertSameAs(trial.dem(north.path()).run());
  }

  @Test
  void aGapWithinReachIsNamedEvenIfTheFilesBeyondItAreNot() {
    Land land = mountains("dem.tif", 7, 46);
    Land beyond = mountains("beyond.tif", 7 + 400 * CELL, 46);
    Trial trial =
        Globe.trial(Kind.VIEWSHED, land, folder).dem(land.path(), beyond.path()).from(190, 80);
    assertThat(trial.sight(sight -> sight.setRadius(3000)).run().notes())
        .contains("No file of the DEM covers");
    assertThat(trial.sight(sight -> sight.setRadius(300)).run().notes()).isEmpty();
  }

  @Test
  void observersThatAreNotOnTheGlobeAreRefusedWithAHint() {
    Land land = mountains("dem.tif", 100, 46);
    Trial swapped =
        Globe.trial(Kind.VIEWSHED, land, folder).from("x,y,elevation", "45.95,100.05,3000");
    assertThat(swapped.refusal()).contains("is off the grid", "Swapping x and y");
    Trial metres =
        Globe.trial(Kind.VIEWSHED, land, folder)
            .from("wkt", "\"LINESTRING(500000 5090000,501000 5091000)\"");
    assertThat(metres.refusal()).contains("is off the grid");
  }

  @Test
  void ownCellsCannotHaveAnotherSizeOrCrs() {
    Land land = mountains("dem.tif", 7, 46);
    Trial trial = Globe.trial(Kind.VIEWSHED, land, folder).from(9, 9);
    assertThat(trial.with(job -> job.getTerrainBuilder().setCellSize(30)).refusal())
        .contains("--grid dem", "--cell-size");
    assertThat(
            trial
                .with(job -> job.getTerrainBuilder().clearCellSize().setCrs("EPSG:32632"))
                .refusal())
        .contains("--grid dem", "--crs");
    assertThat(trial.with(job -> job.getTerrainBuilder().setCrs("EPSG:4326")).run().notes())
        .isEmpty();
  }

  @Test
  void degreesUnderALocalCrsAreWarnedOf() {
    Land land = mountains("dem.tif", 7, 46);
    Tools.run("gdal_edit.py -a_srs {} {}", "LOCAL_CS[\"unnamed\",UNIT[\"metre\",1]]", land.path());
    assertThat(Globe.trial(Kind.VIEWSHED, land, folder).from(9, 9).run().notes())
        .contains("look like degrees", "-a_srs EPSG:4326");
  }

  @Test
  void aProjectedDemIsTheSameEitherWay() {
    Land land = Land.mountains(folder.resolve("utm.tif"), 90, 70);
    Globe.trial(Kind.VIEWSHED, land, folder)
        .from(9, 9)
        .run()
        .assertSameAs(new Trial(Kind.VIEWSHED, land, folder).from(9, 9).run());
  }

  @Test
  void resamplingIsTheDefaultAndKeepsASummitsHeight() {
    Land land = mountains("dem.tif", 7, 46);
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).sight(sight -> sight.setRadius(300));
    List<Cell> summits =
        Cell.allIn(land.grid().bounds().grown(-2)).stream()
            .filter(at -> at.equals(land.highestIn(Window.ofCell(at.column(), at.row()).grown(1))))
            .toList();
    assertThat(summits).hasSizeGreaterThan(10);
    summits.forEach(at -> trial.from(at.column(), at.row()));
    Result result = trial.run();
    assertThat(result.notes()).contains("resampled", "--grid dem");
    for (int i = 0; i < summits.size(); i++) {
      assertThat(Double.parseDouble(result.lines("observers.csv").get(i + 1).split(",", -1)[3]))
          .isEqualTo(land.at(summits.get(i).column(), summits.get(i).row()) + 1.75);
    }
  }

  @Test
  void aSummitThatIsSnappedToKeepsItsHeightAndASlopeIsResampled() {
    Land cone =
        Land.write(
            folder.resolve("cone.tif"),
            Globe.around(1.5, 42.5, 30, 30, CELL),
            (column, row) -> 2000 - 0.6 * Math.hypot(68.5 * (column - 30), 92.6 * (row - 30)));
    Trial trial = new Trial(Kind.VIEWSHED, cone, folder).from(33, 31);
    assertThat(trial.run().lines("observers.csv").get(1)).doesNotContain(",2001.75,");
    assertThat(
            trial
                .with(job -> job.getObserversBuilder().setSnap(500))
                .run()
                .lines("observers.csv")
                .get(1))
        .contains(",2001.75,");
  }
}
