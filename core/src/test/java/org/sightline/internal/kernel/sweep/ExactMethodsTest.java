package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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

class ExactMethodsTest {
  @TempDir Path folder;

  private static void assertSeen(Field seen, Land land, Land.Relief expected) {
    Result.assertCells("The view of " + land.path(), seen, land.grid().bounds(), 0, expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "WANG"})
  void equalsBruteForceOnRandomGrids(Method method) {
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      double height = List.of(0.0, 1.0, 1.75, 40.0).get(random.nextInt(4));
      double target = random.nextInt(3) == 0 ? 1.5 : 0;
      boolean flat = random.nextBoolean();
      BruteForce oracle =
          BruteForce.over(land, eye.column(), eye.row(), height, flat ? 0 : BruteForce.EARTH);
      Field seen =
          new Trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .sight(
                  sight ->
                      sight
                          .setMethod(method)
                          .setObserverHeight(height)
                          .setTargetHeight(target)
                          .setNoCurvature(flat))
              .split(64, 1 + random.nextInt(3))
              .visibilityInRound(round);
      assertSeen(seen, land, (column, row) -> oracle.sees(column, row, target));
    }
  }

  @ParameterizedTest
  @CsvSource({"EXACT,600,320,10", "EXACT,0,0,1.75", "EXACT,1100,50,300", "WANG,250,400,1.75"})
  void equalsBruteForceOnRealTerrain(Method method, int column, int row, double height) {
    Land land = Land.read(Shared.bigTujunga());
    BruteForce oracle = BruteForce.over(land, column, row, height, BruteForce.EARTH);
    new Trial(Kind.VIEWSHED, land, folder)
        .from(column, row)
        .sight(sight -> sight.setMethod(method).setObserverHeight(height))
        .run()
        .assertLayer("visibility", 0, (c, r) -> oracle.sees(c, r, 0));
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "WANG"})
  void anEyeOffTheGridEqualsBruteForce(Method method) {
    Random random = new Random(2);
    for (int round = 0; round < 25; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye =
          new Cell(
              random.nextInt(500) - 170,
              random.nextBoolean() ? -1 - random.nextInt(90) : 171 + random.nextInt(90));
      BruteForce oracle =
          new BruteForce(land.grid(), land::at, land::at, eye, 30, BruteForce.EARTH);
      Field seen =
          new Trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .sight(sight -> sight.setMethod(method).setObserverElevation(30))
              .split(64, 2)
              .visibilityInRound(round);
      assertSeen(seen, land, (column, row) -> oracle.sees(column, row, 0));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "WANG", "XDRAW"})
  void aTiltedPlaneSeenFromTheGroundIsAllVisible(Method method) {
    Land plane =
        Land.write(
            folder.resolve("plane.tif"),
            Land.grid(700, 500, 30, 20),
            (column, row) -> 4000 + 7 * column - 3.25 * row);
    new Trial(Kind.VIEWSHED, plane, folder)
        .from(123, 77)
        .flat()
        .sight(sight -> sight.setMethod(method).setObserverHeight(0))
        .run()
        .assertLayer("visibility", 0, (column, row) -> 1);
  }

  @Test
  void theSeaEndsAtTheHorizonThatRefractionGives() {
    Land sea = Land.write(folder.resolve("sea.tif"), Land.grid(400, 1, 50, 50), (column, row) -> 0);
    double horizon = Math.sqrt(2 * 6378137 * 10 / (1 - 0.25));
    Result result =
        new Trial(Kind.VIEWSHED, sea, folder)
            .from(0, 0)
            .sight(sight -> sight.setObserverHeight(10).setRefraction(0.25))
            .run();
    // A millimetre of grazing adds a hundredth to the distance.
    assertThat(result.figure("visible_area") / 50).isBetween(horizon, horizon * 1.02);
  }

  @Test
  void aSeesBIfAndOnlyIfBSeesA() {
    Land land =
        Land.read(Shared.bigTujunga())
            .crop(folder.resolve("crop.tif"), new Window(500, 200, 200, 200));
    Random random = new Random(3);
    Map<Cell, Field> views = new HashMap<>();
    for (int i = 0; i < 40; i++) {
      Cell eye = RandomLands.observer(random, land);
      Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(eye.column(), eye.row()).flat();
      views.put(
          eye,
          trial
              .sight(sight -> sight.setObserverHeight(25).setTargetHeight(25))
              .visibilityInRound(i));
    }
    int mutual = 0;
    for (Cell a : views.keySet()) {
      for (Cell b : views.keySet()) {
        float seen = views.get(a).at(b.column(), b.row());
        assertThat(views.get(b).at(a.column(), a.row())).isEqualTo(seen);
        mutual += (int) seen;
      }
    }
    assertThat(mutual).isBetween(150, 1200);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "XDRAW"})
  void aHigherEyeOrTargetNeverSeesLess(Method method) {
    Random random = new Random(4);
    for (int round = 0; round < 20; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(eye.column(), eye.row());
      Field lower =
          trial
              .sight(sight -> sight.setMethod(method).setObserverHeight(1))
              .visibilityInRound(round);
      for (double target : new double[] {0, 2}) {
        Field before = lower;
        Field after =
            trial
                .sight(sight -> sight.setObserverHeight(6).setTargetHeight(target))
                .visibilityInRound(round);
        assertSeen(
            after, land, (column, row) -> Math.max(before.at(column, row), after.at(column, row)));
        lower = after;
      }
    }
  }

  @Test
  void wangsOwnVerdictsEqualBruteForceWhereNoExactSweepRuns() {
    Random random = new Random(5);
    int withoutExactSweep = 0;
    for (int round = 0; round < 80; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      double height = List.of(0.0, 1.75, 40.0).get(random.nextInt(3));
      double target = random.nextInt(3) == 0 ? 1.5 : 0;
      BruteForce oracle = BruteForce.over(land, eye.column(), eye.row(), height, BruteForce.EARTH);
      Result result =
          new Trial(Kind.VIEWSHED, land, folder)
              .from(eye.column(), eye.row())
              .sight(
                  sight ->
                      sight
                          .setMethod(Method.WANG)
                          .setObserverHeight(height)
                          .setTargetHeight(target))
              .split(256, 1)
              .run();
      result.assertLayer("visibility", 0, (column, row) -> oracle.sees(column, row, target));
      withoutExactSweep += result.figure("wang_swept_exactly") == 0 ? 1 : 0;
    }
    // The others have a target within rounding of the limit.
    assertThat(withoutExactSweep).isGreaterThan(55);
  }

  @Test
  void wangRunsTheExactSweepOnlyOnTilesThatHandOnABorder() {
    // Three tiles in a row, with the eye in the corner of the first.
    Land plane =
        Land.write(folder.resolve("plane.tif"), Land.grid(192, 40, 10, 10), (column, row) -> 0);
    Trial trial =
        new Trial(Kind.VIEWSHED, plane, folder)
            .from(0, 0)
            .sight(sight -> sight.setMethod(Method.WANG));
    assertThat(trial.split(64, 1).run().figure("wang_swept_exactly"))
        .isCloseTo(200.0 / 3, within(1e-9));
    assertThat(trial.split(192, 1).run().figure("wang_swept_exactly")).isZero();
    assertThat(trial.layers("height-needed").run().figure("wang_swept_exactly")).isEqualTo(100);
  }

  @Test
  void eachOfWangsStepsSettlesCellsAndTogetherTheySettleAll() {
    Land land = Land.read(Shared.bigTujunga());
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(600, 320)
            .sight(sight -> sight.setMethod(Method.WANG));
    Result result = trial.run();
    Result retiled = trial.split(64, 3).run();
    double settled = 0;
    for (int step = 1; step <= 4; step++) {
      assertThat(result.figure("wang_step_" + step))
          .isPositive()
          .isEqualTo(retiled.figure("wang_step_" + step));
      settled += result.figure("wang_step_" + step);
    }
    assertThat(settled).isEqualTo(1197 * 643);
    assertThat(result.figure("wang_gain")).isEqualTo(settled / result.figure("wang_step_4"));
  }
}
