package org.sightline.internal.base.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.GeodesicBruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** Lengths, areas, slopes and volumes on a grid in degrees, against PROJ and closed forms. */
class TrueMeasuresTest {
  private static final double CELL = 1.0 / 1200;

  @TempDir Path folder;

  private Land level(Grid grid) {
    return Land.write(folder.resolve("level.tif"), grid, (column, row) -> 100);
  }

  @Test
  void distancesAndAzimuthsAreThoseOfGeodesics() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Grid grid = Globe.around(0, random.nextDouble(-85, 85), 0, 0, 0.001);
      Offsets offsets = Globe.measured(grid).offsetsFrom(0);
      int columns = random.nextInt(-2000, 2000);
      int rows = random.nextInt(-2000, 2000);
      Coordinate place =
          Globe.seenFrom(0, grid.y(0.5)).apply(grid.x(columns + 0.5), grid.y(rows + 0.5));
      Offsets.Vector way = offsets.leaving(columns, rows);
      assertThat(Math.sqrt(offsets.square(columns, rows)))
          .isCloseTo(Math.hypot(place.x, place.y), withinPercentage(2e-4));
      assertThat(place.distance(new Coordinate(way.east(), way.north()))).isLessThan(1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "SURVEY", "PERMEABILITY"})
  void areasAreTrueForEachRow(Kind kind) {
    Land land =
        Globe.mountains(folder.resolve("dem.tif"), Globe.grid(20, 72, 150, 200, 0.01, 0.01));
    Trial trial =
        Globe.trial(kind, land, folder)
            .from(70, 30)
            .sight(sight -> sight.setRadius(1e6).setObserverHeight(2000))
            .split(64, 2);
    if (kind == Kind.PERMEABILITY) {
      trial.job.getPermeabilityBuilder().setCanopy(level(land.grid()).path()).setPercent(100);
    }
    Result result = trial.run();
    Field seen = result.layer(result.manifest().getLayers(0).getName());
    double all = 0;
    double visible = 0;
    for (int row = 0; row < 200; row++) {
      double area = Globe.cellArea(land.grid(), row);
      for (int column = 0; column < 150; column++) {
        all += area;
        visible += seen.at(column, row) > 0 ? area : 0;
      }
    }
    assertThat(visible).isBetween(0.1 * all, 0.9 * all);
    assertThat(result.figure("reached_area")).isCloseTo(all, withinPercentage(1e-4));
    assertThat(result.figure(kind == Kind.SURVEY ? "surveyed_area" : "visible_area"))
        .isCloseTo(visible, withinPercentage(1e-4));
    assertThat(Double.parseDouble(result.lines("observers.csv").get(1).split(",", -1)[4]))
        .isCloseTo(result.figure(kind == Kind.SURVEY ? "seen_area" : "visible_area"), within(0.01));
  }

  /** On the map around the eye, the terrain is a plane with the slopes 0.3 and -0.2. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 60, -86})
  void aSurveyOfATiltedPlaneHasItsClosedForm(double latitude) {
    double width = CELL / Math.cos(Math.toRadians(latitude));
    Grid grid = Globe.grid(5, latitude + 60.5 * CELL, 121, 121, width, CELL);
    GeodesicBruteForce map = GeodesicBruteForce.over(level(grid), new Cell(60, 60), 0, 0);
    Land plane =
        Land.write(
            folder.resolve("plane.tif"),
            grid,
            (c, r) -> 2500 + 0.3 * map.place(c, r)[0] - 0.2 * map.place(c, r)[1]);
    Result result =
        Globe.trial(Kind.SURVEY, plane, folder)
            .from(60, 60)
            .flat()
            .sight(sight -> sight.setRadius(5000).setObserverHeight(400))
            .run();
    Land.Relief distance =
        (c, r) ->
            map.distance(c, r) > 5000
                ? Double.NaN
                : Math.hypot(map.distance(c, r), plane.at(c, r) - 2900);
    result.assertLayer("min-distance", 0.002, distance);
    double clearance = 400 / Math.sqrt(1 + 0.3 * 0.3 + 0.2 * 0.2);
    result.assertLayer(
        "max-view-angle",
        0.002,
        (c, r) -> 90 + Math.toDegrees(Math.asin(clearance / distance.at(c, r))));
    Field solid = result.layer("max-solid-angle");
    assertThat((double) solid.at(60, 10))
        .isCloseTo(
            Math.PI * Globe.cellArea(grid, 10) / 4 * clearance / Math.pow(distance.at(60, 10), 3),
            withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 45, -70, 88})
  void aTotalOnAPlaneHasTheAreaOfACircleAndTheVolumeOfACone(double latitude) {
    double width = 0.8 * CELL / Math.cos(Math.toRadians(latitude));
    Land plane = level(Globe.grid(5, latitude + 50 * CELL, 130, 100, width, CELL));
    Result result =
        Globe.trial(Kind.TOTAL, plane, folder)
            .flat()
            .sight(sight -> sight.setRadius(3000).setObserverHeight(6))
            .with(job -> job.getTotalBuilder().setSectors(72))
            .split(64, 2)
            .run();
    Field areas = result.layer("area");
    Field volumes = result.layer("volume");
    for (Cell cell : Cell.allIn(new Window(45, 35, 40, 30))) {
      assertThat((double) areas.at(cell.column(), cell.row()))
          .isCloseTo(Math.PI * 9e6, withinPercentage(0.001));
      assertThat((double) volumes.at(cell.column(), cell.row()))
          .isCloseTo(Math.PI * 9e6 * 6 / 3, withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 60, -80})
  void withoutARadiusEveryCellOfAPlaneSeesItsTrueArea(double north) {
    Land plane = level(Globe.grid(5, north, 70, 45, 0.01, 0.01));
    double area =
        IntStream.range(0, 45).mapToDouble(row -> 70 * Globe.cellArea(plane.grid(), row)).sum();
    Result result =
        Globe.trial(Kind.TOTAL, plane, folder)
            .flat()
            .with(job -> job.getTotalBuilder().setSectors(1440))
            .run();
    result.assertLayer("area", area / 100, (column, row) -> area);
    assertThat(result.figure("mean_area")).isCloseTo(area, withinPercentage(0.2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 45, 70})
  void aTotalOnASmoothSeaEndsAtTheHorizon(double latitude) {
    int columns = (int) (140 / Math.cos(Math.toRadians(latitude)));
    Land sea = level(Globe.around(5, latitude, columns, 140, CELL));
    Land mask =
        Land.write(
            folder.resolve("mask.tif"), sea.grid(), (c, r) -> c == columns && r == 140 ? 1 : 0);
    Result result =
        Globe.trial(Kind.TOTAL, sea, folder)
            .sight(sight -> sight.setObserverHeight(10))
            .with(job -> job.getTotalBuilder().setMask(mask.path()))
            .run();
    assertThat((double) result.layer("area").at(columns, 140))
        .isCloseTo(Math.PI * 10 / BruteForce.EARTH, withinPercentage(2));
  }

  /** A ray due east leaves the eye's row, and passes a wall that stands on that row alone. */
  @Test
  void theRaysOfATotalFollowGeodesics() {
    Grid grid = Globe.grid(0, 85 + 20.5 * CELL, 400, 200, 10 * CELL, CELL);
    GeodesicBruteForce map = GeodesicBruteForce.over(level(grid), new Cell(0, 20), 0, 0);
    Land walled =
        Land.write(
            folder.resolve("walled.tif"),
            grid,
            (c, r) ->
                (c == 200 && map.place(c, r)[1] > 200)
                        || (c == 300 && Math.abs(map.place(c, r)[1]) < 100)
                    ? 500
                    : 0);
    Land mask = Land.write(folder.resolve("mask.tif"), grid, (c, r) -> c == 0 && r == 20 ? 1 : 0);
    Result result =
        Globe.trial(Kind.TOTAL, walled, folder)
            .flat()
            .layers("horizon-distance")
            .with(job -> job.getTotalBuilder().setSectors(4).setMask(mask.path()))
            .run();
    assertThat(walled.at(200, 20)).isEqualTo(500);
    assertThat((double) result.layer("horizon-distance").at(0, 20))
        .isCloseTo(map.place(300, 26)[0], within(10.0));
  }

  @Test
  void aTotalOnRealTerrainEstimatesTheExactViewsheds() {
    Land land =
        Land.read(Shared.path("terrain/pyrenees/N42E001.hgt.zip"))
            .crop(folder.resolve("dem.tif"), new Window(200, 700, 600, 450));
    Random random = new Random(2);
    List<Cell> cells =
        Stream.generate(() -> new Cell(random.nextInt(600), random.nextInt(450)))
            .filter(cell -> !Float.isNaN(land.at(cell.column(), cell.row())))
            .limit(50)
            .toList();
    Land mask =
        Land.write(
            folder.resolve("mask.tif"),
            land.grid(),
            (c, r) -> cells.contains(new Cell(c, r)) ? 1 : 0);
    Field areas =
        Globe.trial(Kind.TOTAL, land, folder)
            .sight(sight -> sight.setObserverHeight(30))
            .with(job -> job.getTotalBuilder().setMask(mask.path()))
            .run()
            .layer("area");
    Trial each =
        Globe.trial(Kind.VIEWSHED, land, folder).sight(sight -> sight.setObserverHeight(30));
    cells.forEach(cell -> each.from(cell.column(), cell.row()));
    List<String> rows = each.run().lines("observers.csv");
    double[] errors =
        IntStream.range(0, cells.size())
            .mapToDouble(
                i ->
                    areas.at(cells.get(i).column(), cells.get(i).row())
                        / Double.parseDouble(rows.get(i + 1).split(",", -1)[4]))
            .map(ratio -> Math.abs(ratio - 1))
            .sorted()
            .toArray();
    assertThat(errors[25]).isLessThan(0.02);
    assertThat(errors[44]).isLessThan(0.05);
  }

  @Test
  void linesAndLatticesAreSpacedInTrueMetres() {
    Land land = level(Globe.grid(10, 71, 600, 200, 0.005, 0.005));
    Trial line = Globe.trial(Kind.VIEWSHED, land, folder).sight(sight -> sight.setRadius(100));
    line.from("wkt", "\"LINESTRING(10.1 70.1,11.5 70.5)\"", "\"LINESTRING(12.9 70.9,11.5 70.5)\"");
    line.job.getObserversBuilder().setSpacing(4000).setJoinLines(true);
    List<Coordinate> samples = places(line.run());
    samples.sort(Comparator.comparingDouble(place -> place.x));
    assertThat(samples).hasSizeGreaterThan(30);
    for (int i = 1; i < samples.size(); i++) {
      assertThat(metres(samples.get(i - 1), samples.get(i))).isCloseTo(4000, within(0.05));
    }

    line.job.clearObservers().getObserversBuilder().setGrid(10_000);
    List<Coordinate> nodes = places(line.run());
    assertThat(nodes.stream().map(node -> node.y).distinct()).hasSize(11);
    for (int i = 1; i < nodes.size(); i++) {
      if (nodes.get(i).y == nodes.get(i - 1).y) {
        assertThat(metres(nodes.get(i - 1), nodes.get(i))).isCloseTo(10_000, within(190.0));
      }
    }
  }

  @Test
  void snappingReachesAsFarAsItSays() {
    Land land = Globe.mountains(folder.resolve("dem.tif"), Globe.grid(10, 71, 150, 90, CELL, CELL));
    Random random = new Random(3);
    for (int round = 0; round < 10; round++) {
      Cell eye = RandomLands.observer(random, land);
      GeodesicBruteForce map = GeodesicBruteForce.over(land, eye, 0, 0);
      double highest =
          land.cells().stream()
              .filter(at -> map.distance(at.column(), at.row()) <= 700)
              .mapToDouble(at -> land.at(at.column(), at.row()))
              .max()
              .orElseThrow();
      Trial trial = Globe.trial(Kind.VIEWSHED, land, folder).from(eye.column(), eye.row());
      assertThat(
              trial
                  .with(job -> job.getObserversBuilder().setSnap(700))
                  .run()
                  .lines("observers.csv")
                  .get(1))
          .contains("," + (highest + 1.75) + ",");
    }
  }

  private static List<Coordinate> places(Result result) {
    return result.lines("observers.csv").stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(row -> new Coordinate(Double.parseDouble(row[1]), Double.parseDouble(row[2])))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static double metres(Coordinate from, Coordinate to) {
    return Globe.seenFrom(from.x, from.y).apply(to.x, to.y).distance(new Coordinate(0, 0));
  }
}
