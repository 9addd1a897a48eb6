package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.GeodesicBruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

/** The sweeps on a DEM's own cells in degrees. */
class GeodesicsTest {
  private static final double GRAZING = 1.0 / 1024;
  // What a sightline's plane and the geodesic differ by, on slopes, in height at the target.
  private static final double DOUBT = 0.002;

  @TempDir Path folder;

  /**
   * Mostly near a pole, where geodesics bend through dozens of rows on a small grid. On the
   * equator, they run along the row.
   */
  private Land randomLand(Random random, int round) {
    double latitude = List.of(89.7, -89.7, 89.0, -88.0, 60.0, -45.0, 0.0).get(round % 7);
    // Small cells on the equator would put many centres within nanometres of a geodesic.
    double height = latitude == 0 ? 0.002 : 0.0002;
    double width = height * (0.4 + random.nextDouble()) / Math.cos(Math.toRadians(latitude));
    return RandomLands.next(
        random,
        folder.resolve(round + ".tif"),
        grid ->
            Globe.grid(
                10,
                latitude + 63.5 * height,
                grid.bounds().width(),
                grid.bounds().height(),
                width,
                height));
  }

  /** The approximate distance in metres across {@code count} rows. */
  private static double rows(Land land, double count) {
    return count * land.grid().description().getCellHeight() * 111_000;
  }

  private static void assertAgrees(
      Result result, GeodesicBruteForce oracle, double target, double radius) {
    Field seen = result.layer("visibility");
    result.assertLayer(
        "visibility",
        0,
        (column, row) -> {
          double shortfall = oracle.depth(column, row) - target - GRAZING;
          if (Double.isNaN(shortfall) || oracle.distance(column, row) > radius) {
            return Double.NaN;
          }
          return Math.abs(shortfall) < GRAZING / 10 ? seen.at(column, row) : shortfall < 0 ? 1 : 0;
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "WANG"})
  void equalsBruteForceAlongGeodesicsOnRandomGrids(Method method) {
    Random random = new Random(1);
    for (int round = 0; round < 84; round++) {
      Land land = randomLand(random, round);
      Cell eye = RandomLands.observer(random, land);
      double height = List.of(0.5, 1.75, 40.0).get(random.nextInt(3));
      double target = random.nextInt(3) == 0 ? 1.5 : 0;
      double radius =
          random.nextBoolean() ? 1e6 : rows(land, 0.2 + 110 * Math.pow(random.nextDouble(), 2));
      boolean flat = random.nextBoolean();
      Result result =
          Globe.trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .sight(sight -> sight.setMethod(method).setObserverHeight(height).setRadius(radius))
              .sight(sight -> sight.setTargetHeight(target).setNoCurvature(flat))
              .split(64, 1 + random.nextInt(3))
              .run();
      assertThat(result.notes()).doesNotContain("--grid");
      assertAgrees(
          result,
          GeodesicBruteForce.over(land, eye, height, flat ? 0 : BruteForce.EARTH),
          target,
          radius);
    }
  }

  @Test
  void anEyeOffTheGridEqualsBruteForce() {
    Random random = new Random(2);
    for (int round = 0; round < 28; round++) {
      Land land = randomLand(random, round);
      Cell eye = new Cell(random.nextBoolean() ? -20 : 180, random.nextInt(200) - 15);
      Result result =
          Globe.trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .sight(sight -> sight.setObserverElevation(30))
              .split(64, 2)
              .run();
      assertAgrees(result, new GeodesicBruteForce(land, eye, 30, BruteForce.EARTH), 0, 1e9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pyrenees/N42E001.hgt.zip, EXACT, 600, 500, 50000",
    "pyrenees/N42E001.hgt.zip, WANG, 300, 700, 20000",
    "plain/N52E008.hgt.zip, EXACT, 560, 880, 50000"
  })
  void equalsBruteForceOnRealTerrain(
      String dem, Method method, int column, int row, double radius) {
    Land land = Land.read(Shared.path("terrain/" + dem));
    Cell eye = land.highestIn(Window.ofCell(column, row).grown(60));
    GeodesicBruteForce oracle = GeodesicBruteForce.over(land, eye, 10, BruteForce.EARTH);
    Field seen =
        Globe.trial(Kind.VIEWSHED, land, folder)
            .from(eye.column(), eye.row())
            .sight(sight -> sight.setMethod(method).setObserverHeight(10).setRadius(radius))
            .run()
            .layer("visibility");
    // All cells near the eye's row, where geodesics turn, and a seventh of the others.
    List<Cell> cells =
        land.cells().stream()
            .filter(at -> Math.abs(at.row() - eye.row()) < 9 || (at.row() + at.column()) % 7 == 0)
            .filter(at -> !Float.isNaN(seen.at(at.column(), at.row())))
            .toList();
    assertThat(cells.stream().filter(at -> seen.at(at.column(), at.row()) > 0).count())
        .isGreaterThan(1000);
    assertThat(cells.parallelStream())
        .noneMatch(
            at -> {
              double shortfall = oracle.depth(at.column(), at.row()) - GRAZING;
              return Math.abs(shortfall) > DOUBT
                  && shortfall < 0 != seen.at(at.column(), at.row()) > 0;
            });
  }

  @Test
  void heightsNeededAndAirColumnsEqualBruteForce() {
    Random random = new Random(3);
    for (int round = 0; round < 35; round++) {
      Land land = randomLand(random, round);
      Cell eye = RandomLands.observer(random, land);
      double radius = rows(land, 45 + 140 * random.nextDouble());
      GeodesicBruteForce oracle = GeodesicBruteForce.over(land, eye, 5, BruteForce.EARTH);
      Result result =
          Globe.trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .sight(sight -> sight.setObserverHeight(5).setRadius(radius))
              .layers("height-needed", "air-column")
              .split(64, 2)
              .run();
      result.assertLayer(
          "height-needed",
          DOUBT,
          (column, row) ->
              oracle.distance(column, row) > radius
                  ? Double.NaN
                  : Math.max(0, oracle.depth(column, row)));
      result.assertLayer(
          "air-column",
          2 * DOUBT,
          (column, row) -> {
            double floor = oracle.rise(column, row) + Math.max(0, oracle.depth(column, row));
            if (Double.isNaN(floor) || oracle.distance(column, row) > radius) {
              return Double.NaN;
            }
            return eye.equals(new Cell(column, row))
                ? 5
                : Math.max(0, oracle.horizon(column, row, radius) - floor);
          });
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "WANG", "XDRAW"})
  void noTilingChangesABit(Method method) {
    Random random = new Random(4);
    for (int round = 0; round < 35; round++) {
      // The last lands are too wide for geodesics to be followed.
      Land land =
          round < 28
              ? randomLand(random, round)
              : RandomLands.next(
                  random,
                  folder.resolve(round + ".tif"),
                  grid -> Globe.grid(0, 90, 360, 150, 1, 0.0002));
      Trial trial = Globe.trial(Kind.VIEWSHED, land, folder);
      for (int i = round % 2 == 0 ? 1 : 9; i > 0; i--) {
        Cell eye = RandomLands.observer(random, land);
        trial.from(eye.column(), eye.row());
      }
      double radius = rows(land, 20 + 180 * random.nextDouble());
      trial.sight(sight -> sight.setMethod(method).setRadius(radius));
      if (round % 3 == 0) {
        trial.layers("height-needed", round % 2 == 0 ? "air-column" : "observer-sets");
      }
      Result whole = trial.split(512, 1).run();
      whole.assertSameAs(trial.split(64, 3).run());
      if (method == Method.WANG) {
        whole.assertSameAs(trial.sight(sight -> sight.setMethod(Method.EXACT)).split(128, 2).run());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EXACT,0",
    "EXACT,45",
    "EXACT,70",
    "EXACT,-70",
    "WANG,45",
    "XDRAW,0",
    "XDRAW,45",
    "XDRAW,70"
  })
  void aSmoothSeaEndsAtTheClosedFormHorizon(Method method, double latitude) {
    int columns = (int) (130 / Math.cos(Math.toRadians(latitude)));
    Land sea =
        Land.write(
            folder.resolve("sea.tif"),
            Globe.around(20, latitude, columns, 130, 1.0 / 400),
            (column, row) -> 0);
    GeodesicBruteForce oracle = new GeodesicBruteForce(sea, new Cell(columns, 130), 60, 0);
    Result result =
        Globe.trial(Kind.VIEWSHED, sea, folder)
            .from(columns, 130)
            .sight(sight -> sight.setMethod(method).setObserverHeight(60))
            .run();
    double horizon = Math.sqrt(60 / BruteForce.EARTH);
    Field seen = result.layer("visibility");
    // A cell just past the horizon is still seen, as no grid line lies between.
    result.assertLayer(
        "visibility",
        0,
        (column, row) -> {
          double beyond = oracle.distance(column, row) - horizon;
          return beyond < -100 ? 1 : beyond > 300 ? 0 : seen.at(column, row);
        });
    assertThat(result.figure("visible_area"))
        .isCloseTo(Math.PI * horizon * horizon, withinPercentage(1.5));
  }

  @Test
  void radiiAndAzimuthsAreThoseOfGeodesics() {
    Random random = new Random(5);
    for (int round = 0; round < 40; round++) {
      double latitude = List.of(0.0, 47.0, -70.0, 85.0).get(round % 4);
      double cell = 0.02 / Math.cos(Math.toRadians(latitude));
      Land land =
          Land.write(
              folder.resolve(round + ".tif"),
              Globe.grid(-3, latitude + 1, 91, 101, cell, 0.02),
              (column, row) -> 0);
      Cell eye = RandomLands.observer(random, land);
      GeodesicBruteForce oracle = GeodesicBruteForce.over(land, eye, 1, 0);
      double radius = round % 5 == 0 ? 1e8 : 20_000 + 150_000 * random.nextDouble();
      double inner = 15_000 * random.nextDouble();
      double from = 360 * random.nextDouble();
      double span = round % 3 == 0 ? 360 : 20 + 300 * random.nextDouble();
      Trial trial =
          Globe.trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .flat()
              .sight(sight -> sight.setRadius(radius).setMinRadius(inner));
      if (span < 360) {
        trial.sight(sight -> sight.setAzimuthFrom(from).setAzimuthTo((from + span) % 360));
      }
      trial
          .run()
          .assertLayer(
              "visibility",
              0,
              (column, row) -> {
                double distance = oracle.distance(column, row);
                boolean ahead = (oracle.azimuth(column, row) - from + 360) % 360 <= span;
                return ahead && distance >= inner && distance <= radius ? 1 : Double.NaN;
              });
    }
  }

  @Test
  void aReachThatHoldsAPoleIsWarnedOf() {
    Land cap =
        Land.write(
            folder.resolve("cap.tif"), Globe.grid(-180, 90, 360, 100, 1, 0.01), (column, row) -> 9);
    Trial trial = Globe.trial(Kind.VIEWSHED, cap, folder).from(100, 50);
    assertThat(trial.sight(sight -> sight.setRadius(60_000)).run().notes())
        .contains("more than 5%", "--grid projected");
    assertThat(
            Globe.trial(Kind.TOTAL, cap, folder)
                .with(job -> job.getTotalBuilder().setSectors(8))
                .run()
                .notes())
        .contains("reaches a pole", "--grid projected");
  }

  @ParameterizedTest
  @CsvSource({"50, 1, 38", "-50, 38, 1"})
  void sightlinesThatBendOffTheDemAreWarnedOf(double north, int nearEdge, int farFromIt) {
    Grid grid = Globe.grid(0, north, 1200, 40, 1.0 / 1200, 1.0 / 1200);
    Land land = Land.write(folder.resolve("strip.tif"), grid, (column, row) -> 9);
    assertThat(Globe.trial(Kind.VIEWSHED, land, folder).from(0, nearEdge).run().notes())
        .contains("curve beyond the poleward edge");
    assertThat(Globe.trial(Kind.VIEWSHED, land, folder).from(0, farFromIt).run().notes()).isEmpty();
  }

  @Test
  void xdrawIsWarnedOfWhereGeodesicsLeaveItsLines() {
    Land land =
        Land.write(
            folder.resolve("north.tif"),
            Globe.grid(0, 70, 1600, 130, 1.0 / 400, 1.0 / 1200),
            (column, row) -> 9);
    Trial trial = Globe.trial(Kind.VIEWSHED, land, folder).from(0, 65);
    assertThat(trial.run().notes()).isEmpty();
    assertThat(trial.sight(sight -> sight.setMethod(Method.XDRAW)).run().notes())
        .contains("--method exact", "--grid projected");
    assertThat(trial.sight(sight -> sight.setRadius(30_000)).run().notesBesideReach()).isEmpty();
  }
}
