package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.SightOptions.Method;

/** A region changes which cells are mapped and what shares are of, and never a cell's value. */
class RegionTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 44);

  // The layers that have no value where no observer reaches. All others are 0 there.
  private static final List<String> MEASUREMENTS =
      List.of(
          "height-needed",
          "air-column",
          "min-distance",
          "max-view-angle",
          "max-solid-angle",
          "nearest-observer",
          "most-frontal-observer",
          "largest-observer",
          "horizontal-angle",
          "vertical-angle");

  @TempDir Path folder;

  @AfterEach
  void letTheJobChooseItsSweep() {
    System.clearProperty("sightline.filter");
  }

  /** Mountains, a plain or terraces, with a lake of voids, in metres or in degrees. */
  private Land land(Random random, boolean inDegrees) {
    Grid grid =
        inDegrees
            ? Globe.grid(7, random.nextBoolean() ? 68 : -40, 210, 170, 0.004, 0.002)
            : Land.projectedGrid(210, 170, 200);
    Landscape smooth = new Landscape(random.nextLong(), 100);
    double relief = List.of(4.0, 30.0, 400.0).get(random.nextInt(3));
    return Land.write(
        folder.resolve("dem" + random.nextLong() + ".tif"),
        grid,
        (column, row) ->
            Math.hypot(column - 120, row - 70) < 9
                ? Double.NaN
                : Math.rint(relief * (2 + smooth.smooth(column / 23.0, row / 17.0))));
  }

  private Trial job(int kind, Land land, Random random) {
    List<Cell> eyes =
        Stream.generate(() -> RandomLands.observer(random, land))
            .limit(kind == 2 ? 1 : 12)
            .toList();
    Trial trial =
        Globe.trial(
            List.of(
                    Kind.VIEWSHED,
                    Kind.VIEWSHED,
                    Kind.VIEWSHED,
                    Kind.VIEWSHED,
                    Kind.VIEWSHED,
                    Kind.SURVEY,
                    Kind.PERMEABILITY,
                    Kind.ZTV,
                    Kind.TOTAL,
                    Kind.VIEWSHED,
                    Kind.VIEWSHED)
                .get(kind),
            land,
            folder);
    Job.Builder job = trial.job;
    job.getSightBuilder().setRadius(kind == 8 ? 3000 : 9000 + random.nextInt(25_000));
    if (kind == 7) {
      job.getZtvBuilder()
          .addTurbines(
              trial.file(
                  "turbines.csv",
                  Stream.concat(
                          Stream.of("x,y,hub_height,tip_height"),
                          eyes.stream().map(eye -> Places.of(land, eye) + ",60,100"))
                      .toArray(String[]::new)));
    } else if (kind != 8) {
      eyes.stream().limit(kind == 6 ? 2 : 12).forEach(eye -> trial.from(eye.column(), eye.row()));
      job.getSightBuilder()
          .setObserverHeight(random.nextBoolean() ? 2 : 120)
          .setTargetHeight(2 * random.nextInt(3));
    }
    switch (kind) {
      case 1 -> trial.layers("height-needed", "possibly-visible", "exposure");
      case 2 -> trial.layers("air-column");
      case 3 -> job.getSightBuilder().setMethod(Method.XDRAW);
      case 4 -> job.getSightBuilder().setMethod(Method.WANG);
      case 6 -> job.getPermeabilityBuilder().setDemSd(3).setRealizations(2);
      case 8 -> job.getTotalBuilder().setAutoSectors(true);
      case 10 -> job.getSightBuilder().setAzimuthFrom(200).setAzimuthTo(80).setRefraction(1.5);
      default -> {}
    }
    if (kind == 7 || kind == 9) {
      job.getTerrainBuilder()
          .addSurface(
              Screens.strewn(land, random, folder.resolve("dsm" + random.nextLong() + ".tif"))
                  .surface()
                  .path());
    }
    return kind == 7 ? trial.layers("vertical-angle") : trial;
  }

  @Test
  void everyCellOfARegionEqualsTheRunWithoutOne() {
    for (int round = 0; round < ROUNDS; round++) {
      Random random = new Random(round);
      Land land = land(random, round / 11 % 2 == 1);
      Shapes shapes = new Shapes(land.grid());
      Geometry one =
          shapes.star(
              random, 20 + random.nextInt(170), 20 + random.nextInt(130), 12 + random.nextInt(40));
      Geometry other =
          shapes.star(random, random.nextInt(210), random.nextInt(170), 3 + random.nextInt(20));
      System.setProperty("sightline.filter", Boolean.toString(round / 22 % 2 == 1));
      Trial trial = job(round % 11, land, random);
      Result whole = trial.run();
      Result part =
          trial.region(one, other).split(64 << random.nextInt(3), 1 + random.nextInt(3)).run();
      Field inside =
          Land.field(
              land.grid().bounds(),
              (column, row) ->
                  shapes.holds(one, column, row) || shapes.holds(other, column, row)
                      ? land.at(column, row)
                      : Double.NaN);
      for (Layer layer : whole.manifest().getLayersList()) {
        Field expected = whole.layer(layer.getName());
        double unreached = MEASUREMENTS.contains(layer.getName()) ? Double.NaN : 0;
        Result.assertCells(
            layer.getName() + " of round " + round,
            part.layer(layer.getName()),
            land.grid().bounds(),
            0,
            (column, row) ->
                Float.isNaN(inside.at(column, row))
                    ? Double.NaN
                    : Float.isNaN(expected.at(column, row)) ? unreached : expected.at(column, row));
      }
    }
  }

  private Trial onAPlain(Kind kind) {
    Land plain =
        Land.write(
            folder.resolve("dem.tif"),
            Land.projectedGrid(400, 200, 10),
            (column, row) -> row < 10 ? Double.NaN : 0);
    return new Trial(kind, plain, folder).flat();
  }

  private static Trial inBox(Trial trial, double west, double south, double east, double north) {
    trial.job.getRegionBuilder().setWest(west).setSouth(south).setEast(east).setNorth(north);
    return trial;
  }

  @Test
  void theLayersCoverTheRegionAndSharesAreOfIt() {
    Trial trial =
        onAPlain(Kind.VIEWSHED).from(100, 100).sight(sight -> sight.setRadius(500)).split(64, 2);
    Result result = inBox(trial, 1000, -1600, 3500, -400).run();
    GridDescription grid = result.manifest().getGrid();
    assertThat(List.of(grid.getWest(), grid.getNorth(), grid.getWidth(), grid.getHeight()))
        .isEqualTo(List.of(1000.0, -400.0, 250, 120));
    long seen =
        Cell.allIn(new Window(0, -50, 51, 101)).stream()
            .filter(cell -> Math.hypot(cell.column(), cell.row()) <= 50)
            .count();
    assertThat(result.figure("region_area")).isEqualTo(2500 * 1200);
    assertThat(result.figure("visible_area")).isEqualTo(100.0 * (double) seen);
    assertThat(result.figure("visible_share"))
        .isCloseTo(100.0 * (double) seen / (250 * 120), within(1e-9));
    result.rows("observers.csv").get(0).assertNear("visible_area", 100.0 * (double) seen, 0);
    assertThat(result.notes()).isEmpty();
    Tools.validateCog(result.file("visibility.tif"));
  }

  @Test
  void aWarningGivesTheAreaBeyondTheDemAndOverItsVoids() {
    Result result = inBox(onAPlain(Kind.VIEWSHED).from(100, 100), 3000, -1000, 5000, 0).run();
    assertThat(result.figure("region_area")).isEqualTo(1000 * 900);
    assertThat(result.notes()).contains("no terrain in 1.1 km² of the region, which is 55%");
  }

  @Test
  void inDegreesTheAreaBeyondTheDemIsMeasuredOnTheGlobe() {
    Land land = Globe.mountains(folder.resolve("dem.tif"), Globe.grid(8, 60, 50, 50, 0.002, 0.002));
    // A degree square between 59 and 60 degrees north has 6,309 square kilometres, and the DEM 62.
    assertThat(
            inBox(Globe.trial(Kind.VIEWSHED, land, folder).from(5, 5), 8, 59, 9, 60).run().notes())
        .containsPattern("no terrain in 6,2[2-7]0 km²");
  }

  @Test
  void aRegionThatNobodyReachesIsAllZero() {
    Result result =
        inBox(
                onAPlain(Kind.VIEWSHED).from(10, 100).sight(sight -> sight.setRadius(200)),
                3000,
                -1000,
                3500,
                -500)
            .run();
    result.assertLayer(
        "visibility",
        0,
        (column, row) -> new Window(300, 50, 50, 50).contains(column, row) ? 0 : Double.NaN);
    assertThat(result.notes()).contains("out of every observer's reach");
  }

  @Test
  void aRegionWithoutTerrainIsRefusedWithTheCause() {
    assertThat(inBox(onAPlain(Kind.TOTAL), 7, 46, 8, 47).refusal())
        .contains("--region lies wholly off the DEM", "7,46 to 8,47", "0,-2000 to 4000,0");
    assertThat(inBox(onAPlain(Kind.TOTAL), 0, -90, 900, 0).refusal()).contains("on its voids");
    assertThat(inBox(onAPlain(Kind.TOTAL), 501, -504, 504, -501).refusal())
        .contains("the centre of no cell");
    assertThat(inBox(onAPlain(Kind.TOTAL), 900, -900, 100, -100).refusal())
        .contains("WEST,SOUTH,EAST,NORTH in that order");
    assertThat(inBox(onAPlain(Kind.LINKS).from(20, 20).from(30, 30), 0, -900, 900, 0).refusal())
        .contains("only to analyses that write rasters");
    Geometry line = new Shapes(Land.projectedGrid(400, 200, 10)).line(5, 20, 50, 50);
    assertThat(onAPlain(Kind.TOTAL).region(line).refusal()).contains("line 2", "Give polygons");
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("out"));
  }

  @Test
  void terrainThatCannotHideTheRegionIsNotRead() {
    Trial trial = onAPlain(Kind.VIEWSHED).from(0, 199).from(399, 100).split(64, 1);
    trial.job.getObserversBuilder().addPointsBuilder().setX(5).setY(-105);
    double whole = trial.run().figure("read_amplification") * 400 * 200;
    double part = inBox(trial, 3800, -300, 4000, -100).run().figure("read_amplification") * 20 * 20;
    assertThat(part).isBetween(1.0, whole / 3);
  }

  @Test
  void aBoxMayBeInDegreesAndMayLieOnFilesThatNoObserverReaches() {
    Land west =
        Globe.mountains(folder.resolve("west.tif"), Globe.grid(179.8, -16, 100, 100, 0.002, 0.002));
    Land east =
        Globe.mountains(folder.resolve("east.tif"), Globe.grid(-180, -16, 100, 100, 0.002, 0.002));
    Trial trial =
        Globe.trial(Kind.VIEWSHED, west, folder)
            .dem(west.path(), east.path())
            .from(20, 50)
            .sight(sight -> sight.setRadius(5000));
    Field expected = trial.run().layer("visibility");
    Result result = inBox(trial, 179.82, -16.14, -179.9, -16.06).run();
    Result.assertCells(
        "visibility",
        result.layer("visibility"),
        new Window(0, 0, 200, 100),
        0,
        (column, row) ->
            !new Window(10, 30, 140, 40).contains(column, row)
                ? Double.NaN
                : expected.at(column, row) > 0 ? 1 : 0);
    double area =
        IntStream.range(30, 70).mapToDouble(row -> 140 * Globe.cellArea(west.grid(), row)).sum();
    assertThat(result.figure("region_area")).isCloseTo(area, within(1e-5 * area));
  }

  @Test
  void forSitesTheRegionIsTheDemand() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 200, 150);
    Geometry county = new Shapes(land.grid()).star(new Random(3), 130, 60, 45);
    Trial trial =
        new Trial(Kind.SITE, land, folder)
            .with(job -> job.getSiteBuilder().setCount(3))
            .with(job -> job.getObserversBuilder().setGrid(600));
    trial.job.getSiteBuilder().addDemand(trial.file("demand.csv", Shapes.csv(List.of(county))));
    Result byDemand = trial.run();
    trial.job.getSiteBuilder().clearDemand();
    Result byRegion = trial.region(county).split(64, 2).run();
    assertThat(byRegion.lines("sites.csv")).hasSize(4).isEqualTo(byDemand.lines("sites.csv"));
    assertThat(byRegion.figure("demand")).isEqualTo(byRegion.figure("region_area"));
    assertThat(byRegion.figure("visible_area")).isEqualTo(byDemand.figure("covered"));
    trial.job.clearObservers().getSiteBuilder().setCandidates(40);
    assertThat(trial.run().figure("covered_share")).isBetween(20.0, 100.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSeriesReusesTilesOfARegionAndEqualsARunFromNothing(boolean isTotal) {
    Land land = Land.mountains(folder.resolve("dem.tif"), 330, 200);
    Land west = land.crop(folder.resolve("west.tif"), new Window(0, 0, 300, 200));
    Land east = land.crop(folder.resolve("east.tif"), new Window(300, 0, 30, 200));
    Shapes shapes = new Shapes(land.grid());
    Trial trial =
        new Trial(isTotal ? Kind.TOTAL : Kind.VIEWSHED, land, folder)
            .dem(west.path(), east.path())
            .sight(sight -> sight.setRadius(isTotal ? 300 : 2500))
            .region(shapes.box(25, 10, 60, 50), shapes.box(250, 140, 320, 190))
            .split(64, 2)
            .series(folder.resolve("series"));
    if (!isTotal) {
      trial.from(5, 5).from(310, 120).sight(sight -> sight.setObserverHeight(900));
    }
    trial.run();
    Land.write(
        Path.of(east.path()),
        east.grid(),
        (column, row) -> east.at(column, row) + (row == 150 ? 900 : 0));
    Result second = trial.run();
    assertThat(second.notes()).doesNotContain("damaged");
    assertThat(second.figure("tiles_reused")).isPositive();
    assertThat(second.figure("lost_area")).isPositive();
    Result fresh = trial.with(Job.Builder::clearOutput).run();
    second.assertSameAs(fresh);
    assertThat(second.figure("region_area")).isEqualTo(fresh.figure("region_area"));
  }
}
