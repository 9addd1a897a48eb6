package org.sightline.internal.analysis.viewshed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

class ViewshedTest {
  @TempDir Path folder;

  @Test
  void elevationNeededIsTheSurfacePlusTheLeastHeightOfAnyObserver() {
    Land hills = Land.mountains(folder.resolve("hills.tif"), 90, 70);
    Land sunken =
        Land.write(folder.resolve("sunken.tif"), hills.grid(), (c, r) -> hills.at(c, r) - 900);
    BruteForce one = BruteForce.over(sunken, 20, 20, 1.75, BruteForce.EARTH);
    BruteForce other = BruteForce.over(sunken, 70, 50, 1.75, BruteForce.EARTH);
    new Trial(Kind.VIEWSHED, sunken, folder)
        .from(20, 20)
        .from(70, 50)
        .layers("elevation-needed")
        .split(64, 2)
        .run()
        .assertLayer(
            "elevation-needed",
            0.002,
            (c, r) -> sunken.at(c, r) + Math.min(one.heightNeeded(c, r), other.heightNeeded(c, r)));
  }

  private Land plain() {
    return Land.write(folder.resolve("plain.tif"), Land.grid(101, 81, 10, 20), (column, row) -> 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "XDRAW", "WANG"})
  void everyTileSizeAndThreadCountGivesTheBitsOfOneSerialTile(Method method) {
    Trial trial =
        new Trial(Kind.VIEWSHED, Land.read(Shared.bigTujunga()), folder)
            .from(640, 319)
            .sight(sight -> sight.setMethod(method).setObserverHeight(30))
            .layers("height-needed", "possibly-visible", "air-column", "observer-sets");
    Result serial = trial.split(2048, 1).run();
    trial.split(64, 2).run().assertSameAs(serial);
    trial.split(192, 7).run().assertSameAs(serial);
    // Without the layers, hidden blocks are skipped.
    trial.job.clearOutput();
    serial.assertSameAs(trial.split(128, 16).run());
  }

  @Test
  void radiiAreInclusiveAndCellsBeyondThemAreNodata() {
    Result result =
        new Trial(Kind.VIEWSHED, plain(), folder)
            .from(50, 40)
            .sight(sight -> sight.setRadius(300).setMinRadius(100))
            .split(64, 2)
            .run();
    result.assertLayer(
        "visibility",
        0,
        (column, row) -> {
          int square = 100 * (column - 50) * (column - 50) + 400 * (row - 40) * (row - 40);
          return square >= 100 * 100 && square <= 300 * 300 ? 1 : Double.NaN;
        });
    assertThat(result.layer("visibility").window()).isEqualTo(new Window(20, 25, 61, 31));
  }

  @ParameterizedTest
  @CsvSource({"0,90", "315,45", "90,0", "200,210", "-90,90", "180,180", "45,270"})
  void azimuthsRunClockwiseAndWrapThroughNorth(int from, int to) {
    Land land = Land.mountains(folder.resolve("dem.tif"), 150, 140);
    BruteForce oracle = BruteForce.over(land, 70, 66, 1.75, BruteForce.EARTH);
    new Trial(Kind.VIEWSHED, land, folder)
        .from(70, 66)
        .sight(
            sight -> sight.setAzimuthFrom(from).setAzimuthTo(to).setMinRadius(50).setRadius(1800))
        .split(64, 2)
        .run()
        .assertLayer(
            "visibility",
            0,
            (column, row) -> {
              double past =
                  (Math.toDegrees(Math.atan2(column - 70, 66 - row)) - from + 720 + 1e-7) % 360;
              double distance = oracle.distance(column, row);
              boolean within =
                  past <= Math.floorMod(to - from, 360) + 2e-7
                      && distance >= 50
                      && distance <= 1800;
              return within ? oracle.sees(column, row, 0) : Double.NaN;
            });
  }

  @Test
  void pitchLimitsHideWhatIsTooSteepOrTooShallow() {
    Result result =
        new Trial(Kind.VIEWSHED, plain(), folder)
            .from(50, 40)
            .flat()
            .layers("height-needed")
            .sight(sight -> sight.setObserverHeight(100).setPitchFrom(-45).setPitchTo(-15))
            .run();
    double farthest = 100 / Math.tan(Math.toRadians(15));
    Land.Relief distance = (column, row) -> Math.hypot(10 * (column - 50), 20 * (row - 40));
    result.assertLayer(
        "visibility",
        0,
        (c, r) ->
            distance.at(c, r) == 0 || (distance.at(c, r) >= 100 && distance.at(c, r) <= farthest)
                ? 1
                : 0);
    result.assertLayer(
        "height-needed",
        1e-4,
        (c, r) ->
            distance.at(c, r) == 0
                ? 0
                : distance.at(c, r) > farthest ? Double.NaN : Math.max(0, 100 - distance.at(c, r)));
  }

  @Test
  void countsNeverWrap() {
    Land land = Land.write(folder.resolve("plain.tif"), Land.grid(4, 3, 1, 1), (column, row) -> 0);
    for (int observers : new int[] {254, 255, 256, 66_000}) {
      new Trial(Kind.VIEWSHED, land, folder)
          .from("x,y", "1.5,-1.5\n".repeat(observers))
          .run()
          .assertLayer("visibility", 0, (column, row) -> observers);
    }
  }

  @Test
  void manyObserversAddUpAndTheirSetsAreListed() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 150, 130);
    Random random = new Random(7);
    List<BruteForce> oracles = new ArrayList<>();
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .layers("observer-sets", "height-needed")
            .split(64, 2);
    for (int i = 0; i < 40; i++) {
      Cell eye = RandomLands.observer(random, land);
      trial.from(eye.column(), eye.row());
      oracles.add(BruteForce.over(land, eye.column(), eye.row(), 1.75, BruteForce.EARTH));
    }
    Result result = trial.run();
    result.assertLayer(
        "visibility", 0, (c, r) -> oracles.stream().mapToDouble(eye -> eye.sees(c, r, 0)).sum());
    result.assertLayer(
        "height-needed",
        1e-3,
        (c, r) -> oracles.stream().mapToDouble(eye -> eye.heightNeeded(c, r)).min().orElseThrow());
    List<String> table = result.lines("observer-sets.csv");
    Field sets = result.layer("observer-sets");
    long[] visible = new long[oracles.size()];
    for (Cell cell : land.cells()) {
      int[] members =
          IntStream.range(0, 40)
              .filter(i -> oracles.get(i).sees(cell.column(), cell.row(), 0) == 1)
              .toArray();
      IntStream.of(members).forEach(i -> visible[i]++);
      int set = (int) sets.at(cell.column(), cell.row());
      assertThat(table.get(1 + set))
          .isEqualTo(
              set
                  + ","
                  + members.length
                  + ","
                  + IntStream.of(members).mapToObj(i -> "" + (i + 1)).collect(joining(" ")));
    }
    for (int i = 0; i < 40; i++) {
      assertThat(result.lines("observers.csv").get(1 + i))
          .endsWith("," + 900 * visible[i] + "," + (i + 1));
    }
    trial.split(256, 1).run().assertSameAs(result);
  }

  @Test
  void theAirColumnRunsFromTheHorizonBeforeACellToTheSkyline() {
    Random random = new Random(8);
    for (int round = 0; round < 20; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), 1.75, BruteForce.EARTH);
      new Trial(Kind.VIEWSHED, land, folder)
          .from(eye.column(), eye.row())
          .layers("air-column")
          .split(64, 2)
          .run()
          .assertLayer(
              "air-column",
              2e-3,
              (column, row) -> {
                double floor =
                    oracle.rise(land::at, column, row) + oracle.heightNeeded(column, row);
                double skyline = oracle.horizon(column, row, 0, 1e6, Double.MAX_VALUE);
                return eye.equals(new Cell(column, row)) ? 1.75 : Math.max(0, skyline - floor);
              });
    }
  }

  @Test
  void aCrestIsOnlyPossiblyVisible() {
    Land ridge =
        Land.write(
            folder.resolve("ridge.tif"),
            Land.grid(40, 9, 10, 10),
            (column, row) -> Math.max(0, 30 - 5 * Math.abs(column - 20)));
    Field layer =
        new Trial(Kind.VIEWSHED, ridge, folder)
            .from(0, 4)
            .flat()
            .layers("possibly-visible")
            .run()
            .layer("possibly-visible");
    for (int column = 0; column < 40; column++) {
      assertThat(layer.at(column, 4)).isEqualTo(column < 20 ? 2 : column == 20 ? 1 : 0);
    }
  }

  @Test
  void buildingsBlockAsRastersAndAsPolygonsAlike() {
    Land land = plain();
    Land raster =
        Land.write(
            folder.resolve("b.tif"),
            land.grid(),
            (column, row) -> column >= 60 && column < 63 && row >= 30 && row < 50 ? 12 : 0);
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(50, 40).split(64, 2);
    Result fromRaster =
        trial.with(job -> job.getTerrainBuilder().setBuildings(raster.path())).run();
    BruteForce oracle = BruteForce.over(raster, 50, 40, 1.75, BruteForce.EARTH);
    fromRaster.assertLayer("visibility", 0, (column, row) -> oracle.sees(column, row, 0));
    String polygons =
        trial.file(
            "b.csv",
            "wkt,height",
            "\"POLYGON ((600 -600, 630 -600, 630 -1000, 600 -1000, 600 -600))\",12");
    trial
        .with(job -> job.getTerrainBuilder().setBuildings(polygons))
        .run()
        .assertSameAs(fromRaster);
  }
}
