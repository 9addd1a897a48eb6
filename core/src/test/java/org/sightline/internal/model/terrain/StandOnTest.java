package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.Observer;
import org.sightline.Terrain;
import org.sightline.Viewshed;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.PermeabilityOptions.TargetOn;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** Eyes and targets that stand on the ground, under what only blocks, in every analysis. */
class StandOnTest {
  @TempDir Path folder;

  /** Level ground with a block of 10 m in columns 20 to 24 and rows 10 to 30. */
  private Screens block() {
    Land ground =
        Land.write(folder.resolve("dtm.tif"), Land.grid(80, 41, 10, 10), (column, row) -> 100);
    return Screens.of(
        ground,
        folder.resolve("dsm.tif"),
        (column, row) -> new Window(20, 10, 5, 21).contains(column, row) ? 10 : 0);
  }

  private static Consumer<Job.Builder> standOn(StandOn what) {
    return job -> job.getTerrainBuilder().setStandOn(what);
  }

  @Test
  void viewshedsEqualBruteForceOnAwkwardLands() {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      Screens land =
          Screens.strewn(
              RandomLands.next(random, folder.resolve(seed + ".tif")),
              random,
              folder.resolve(seed + "s.tif"));
      Cell eye = RandomLands.observer(random, land.ground());
      double height = 1 + random.nextInt(40);
      double target = random.nextInt(4);
      Method method = seed % 4 == 0 ? Method.WANG : Method.EXACT;
      BruteForce oracle = land.from(eye, height, BruteForce.EARTH);
      Trial trial =
          land.trial(Kind.VIEWSHED, folder)
              .from(eye.column(), eye.row())
              .split(64, 2)
              .sight(
                  sight ->
                      sight.setObserverHeight(height).setTargetHeight(target).setMethod(method));

      trial
          .run()
          .assertLayer("visibility", 0, (column, row) -> land.sees(oracle, column, row, target));
      if (seed % 3 == 0) {
        Result deep = trial.layers("height-needed").run();
        deep.assertLayer("visibility", 0, (column, row) -> land.sees(oracle, column, row, target));
        deep.assertLayer(
            "height-needed",
            0.002,
            (column, row) ->
                Math.max(land.heightAt(column, row), oracle.heightNeeded(column, row)));
      }
    }
  }

  @Test
  void aRoofIsSeenOnlyIfTargetsStandOnIt() {
    Screens land = block();
    for (Method method : List.of(Method.EXACT, Method.XDRAW)) {
      Trial trial =
          land.trial(Kind.VIEWSHED, folder)
              .from(5, 20)
              .sight(sight -> sight.setObserverHeight(50).setMethod(method));
      assertThat(trial.run().layer("visibility").at(22, 20)).isZero();
      Trial onDsm =
          new Trial(Kind.VIEWSHED, land.surface(), folder)
              .from(5, 20)
              .sight(sight -> sight.setObserverHeight(50).setMethod(method));

      Result onTop = trial.with(standOn(StandOn.SURFACE)).run();

      assertThat(onTop.layer("visibility").at(22, 20)).isOne();
      onTop.assertSameAs(onDsm.run());
    }
  }

  @Test
  void buildingsOnlyBlockWhenAskedAndOtherwiseCarryTheEye() {
    Screens land = block();
    String heights =
        Land.write(folder.resolve("heights.tif"), land.ground().grid(), land::heightAt).path();
    Trial trial =
        new Trial(Kind.VIEWSHED, land.ground(), folder)
            .from(22, 20)
            .with(job -> job.getTerrainBuilder().setBuildings(heights));
    assertThat(trial.run().rows("observers.csv").get(0).number("elevation")).isEqualTo(111.75);

    Result inside = trial.with(standOn(StandOn.GROUND)).run();

    assertThat(inside.rows("observers.csv").get(0).number("elevation")).isEqualTo(101.75);
    assertThat(inside.notes()).contains("The surface is higher than 1 observer", "110 m");
    inside.assertSameAs(land.trial(Kind.VIEWSHED, folder).from(22, 20).run());
  }

  @Test
  void aSurveyAndAViewThroughNoPlantsSeeWhatAViewshedDoes() {
    Random random = new Random(3);
    Screens land =
        Screens.strewn(
            Land.mountains(folder.resolve("dtm.tif"), 70, 60), random, folder.resolve("dsm.tif"));
    BruteForce oracle = land.from(new Cell(30, 30), 80, BruteForce.EARTH);
    Consumer<SightOptions.Builder> high =
        sight -> sight.setObserverHeight(80).setTargetHeight(1).setRadius(9000);
    String noPlants =
        Land.write(folder.resolve("canopy.tif"), land.ground().grid(), (column, row) -> 0).path();
    Trial through =
        land.trial(Kind.PERMEABILITY, folder)
            .from(30, 30)
            .sight(high)
            .with(job -> job.getPermeabilityBuilder().setCanopy(noPlants).setPercent(50));

    land.trial(Kind.SURVEY, folder)
        .with(job -> job.getSurveyBuilder().setMinViewAngle(0))
        .from(30, 30)
        .sight(high)
        .run()
        .assertLayer("views", 0, (column, row) -> land.sees(oracle, column, row, 1));
    for (TargetOn on : List.of(TargetOn.GROUND, TargetOn.CANOPY)) {
      through
          .with(job -> job.getPermeabilityBuilder().setTargetOn(on))
          .run()
          .assertLayer("probability", 0, (column, row) -> 100 * land.sees(oracle, column, row, 1));
    }
  }

  @Test
  void anErrorOfTheDemMovesTheSurfaceWithIt() {
    Screens land = block();
    String heights =
        Land.write(folder.resolve("heights.tif"), land.ground().grid(), land::heightAt).path();
    Trial trial =
        land.trial(Kind.PERMEABILITY, folder)
            .from(5, 20)
            .sight(sight -> sight.setObserverHeight(30))
            .with(job -> job.getPermeabilityBuilder().setDemSd(0.5).setRealizations(3));

    trial
        .run()
        .assertSameAs(
            trial
                .with(
                    job ->
                        job.getTerrainBuilder()
                            .clearSurface()
                            .setBuildings(heights)
                            .setStandOn(StandOn.GROUND))
                .run());
  }

  @Test
  void aSurveysEyesClimbTheSurfaceOnlyWhenAsked() {
    Trial trial = block().trial(Kind.SURVEY, folder).from(22, 20);

    assertThat(trial.run().rows("observers.csv").get(0).number("elevation")).isEqualTo(101.75);
    assertThat(
            trial
                .with(standOn(StandOn.SURFACE))
                .run()
                .rows("observers.csv")
                .get(0)
                .number("elevation"))
        .isEqualTo(111.75);
  }

  @Test
  void aTotalViewshedLeavesOutTheGroundUnderTheSurface() {
    Screens land = block();
    Trial trial =
        land.trial(Kind.TOTAL, folder).flat().sight(sight -> sight.setObserverHeight(1e5));
    double all = 800 * 410;
    double covered = 50 * 210;

    assertThat((double) trial.run().layer("area").at(40, 20))
        .isCloseTo(all - covered, within(0.1 * covered));
    assertThat(
            (double) trial.sight(sight -> sight.setTargetHeight(10)).run().layer("area").at(40, 20))
        .isCloseTo(all, within(0.1 * covered));
    Result low = trial.sight(sight -> sight.setObserverHeight(2).setTargetHeight(0)).run();
    assertThat(low.layer("area").at(22, 20)).isZero();
    assertThat(low.notes()).contains("higher than the eye in 105 cells");
  }

  @Test
  void aLinkToATargetUnderItsOwnRoofIsBlockedThere() {
    Screens land = block();
    Land ground = land.ground();
    Trial trial =
        land.trial(Kind.LINKS, folder)
            .flat()
            .from(Places.table(ground, List.of(new Cell(5, 20)), 500));
    String targets =
        trial.file(
            "targets.csv", Places.table(ground, List.of(new Cell(20, 20), new Cell(10, 20)), 2));

    Result result = trial.with(job -> job.getLinksBuilder().addTargets(targets)).run();

    TableRow indoors = result.rows("links.csv").get(0);
    assertThat(result.rows("links.csv"))
        .map(row -> row.number("visible"))
        .containsExactly(0.0, 1.0);
    indoors.assertNear("obstruction_distance", 150, 0);
    indoors.assertNear("clearance", -8, 0);
    indoors.assertNear("to_height_needed", 10, 0);
    indoors.assertNear("from_height_needed", Double.NaN, 0);
    assertThat(result.notes()).contains("higher than 1 target", "Such a target is hidden");
  }

  @Test
  void linksToEveryCellAgreeWithTheViewshed() {
    Random random = new Random(8);
    Screens land =
        Screens.strewn(
            Land.mountains(folder.resolve("dtm.tif"), 40, 30), random, folder.resolve("dsm.tif"));
    BruteForce oracle = land.from(new Cell(12, 17), 60, BruteForce.EARTH);
    List<Cell> cells = land.ground().cells();
    Trial trial =
        land.trial(Kind.LINKS, folder).from(12, 17).sight(sight -> sight.setObserverHeight(60));
    String targets = trial.file("targets.csv", Places.table(land.ground(), cells, 2));

    List<TableRow> links =
        trial
            .with(job -> job.getLinksBuilder().addTargets(targets).setCsvOnly(true))
            .run()
            .rows("links.csv");

    assertThat(links).hasSameSizeAs(cells);
    for (TableRow link : links) {
      Cell cell = cells.get((int) link.number("to"));
      link.assertNear("visible", land.sees(oracle, cell.column(), cell.row(), 2), 0);
      link.assertNear(
          "to_height_needed",
          Math.max(
              land.heightAt(cell.column(), cell.row()),
              oracle.heightNeeded(cell.column(), cell.row())),
          0.002);
    }
  }

  @Test
  void inANetworkACoveredEndHidesALinkWhicheverComesFirst() {
    Screens land = block();
    for (List<Cell> ends :
        List.of(
            List.of(new Cell(20, 20), new Cell(5, 20)),
            List.of(new Cell(5, 20), new Cell(20, 20)))) {
      assertThat(
              land.trial(Kind.LINKS, folder)
                  .from(Places.table(land.ground(), ends, 9))
                  .run()
                  .figure("visible_links"))
          .isZero();
    }
  }

  @Test
  void aHorizonIsSeenFromTheGroundAndMadeByTheSurface() {
    Result result =
        block()
            .trial(Kind.HORIZON, folder)
            .flat()
            .from(20, 20)
            .sight(sight -> sight.setObserverHeight(2))
            .with(job -> job.getHorizonBuilder().setSectors(4))
            .run();

    result
        .rows("horizons.csv")
        .get(1)
        .assertNear("angle", Math.toDegrees(Math.atan(8.0 / 10)), 1e-3);
  }

  @Test
  void aTerrainInMemoryGivesTheSameAnswers() {
    Random random = new Random(5);
    Screens land =
        Screens.strewn(
            Land.mountains(folder.resolve("dtm.tif"), 50, 40), random, folder.resolve("dsm.tif"));
    Land ground = land.ground();
    BruteForce oracle = land.from(new Cell(20, 20), 70, BruteForce.EARTH);
    Observer observer = Observer.at(ground.x(20), ground.y(20)).withHeight(70).withTargetHeight(2);
    try (Terrain terrain =
        Terrain.open(
            TerrainOptions.newBuilder()
                .addDem(ground.path())
                .addSurface(land.surface().path())
                .build())) {
      Viewshed viewshed = terrain.viewshed(observer);
      for (Cell cell : ground.cells()) {
        boolean seen = land.sees(oracle, cell.column(), cell.row(), 2) == 1;
        assertThat(viewshed.isVisible(ground.x(cell.column()), ground.y(cell.row())))
            .isEqualTo(seen);
        if (cell.row() == 7) {
          assertThat(terrain.sightline(observer, ground.x(cell.column()), ground.y(7)).isVisible())
              .isEqualTo(seen);
        }
      }
    }
  }
}
