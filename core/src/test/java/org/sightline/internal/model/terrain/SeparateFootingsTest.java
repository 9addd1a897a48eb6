package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.StandOn;

/** Eyes and targets may stand on different things. */
class SeparateFootingsTest {
  @TempDir Path folder;

  private static Trial standing(Trial trial, StandOn eyes, StandOn targets) {
    return trial.with(job -> job.getTerrainBuilder().setStandOn(eyes).setTargetsStandOn(targets));
  }

  @ParameterizedTest
  @CsvSource({"GROUND,SURFACE", "SURFACE,GROUND", "GROUND,GROUND", "SURFACE,SURFACE"})
  void eachChoiceMatchesBruteForceInAJobInLinksAndInMemory(StandOn eyes, StandOn targets) {
    Land ground =
        Land.write(
            folder.resolve("dem.tif"),
            Land.projectedGrid(70, 60, 5),
            (column, row) -> Math.floorDiv(column, 9));
    Screens screens =
        Screens.of(
            ground,
            folder.resolve("dsm.tif"),
            (column, row) ->
                column == 30 && row == 30 ? 9 : (column * 7 + row * 13) % 41 == 0 ? 6 : 0);
    Land under = targets == StandOn.GROUND ? ground : screens.surface();
    double eye = (eyes == StandOn.GROUND ? ground : screens.surface()).at(30, 30) + 1.75;
    BruteForce force =
        new BruteForce(
            ground.grid(),
            screens.surface()::at,
            under::at,
            new Cell(30, 30),
            eye,
            BruteForce.EARTH);
    Land.Relief expected =
        (column, row) ->
            screens.surface().at(column, row) > under.at(column, row)
                ? 0
                : force.sees(column, row, 0);
    Trial trial = standing(screens.trial(Kind.VIEWSHED, folder), eyes, targets).from(30, 30);
    Result result = trial.run();
    result.assertLayer("visibility", 0, expected);
    assertThat(result.notes().contains("The surface is higher than 1 observer"))
        .isEqualTo(eyes == StandOn.GROUND);
    Result.assertCells(
        "in memory", trial.visibilityInRound(1), ground.grid().bounds(), 0, expected);
    trial
        .job
        .setAnalysis(Kind.LINKS)
        .getLinksBuilder()
        .addTargetPointsBuilder()
        .setX(ground.x(41))
        .setY(ground.y(0));
    Result links = trial.run();
    links.rows("observers.csv").get(0).assertNear("elevation", eye, 1e-4);
    links.rows("targets.csv").get(0).assertNear("elevation", under.at(41, 0), 1e-4);
  }

  @Test
  void aTotalViewshedFromTheGroundUnderAPoleEqualsOneWithoutThePole() {
    Land ground =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(50, 50, 5), (column, row) -> 0);
    Land.Relief walls =
        (column, row) -> Math.max(Math.abs(column - 25), Math.abs(row - 25)) == 10 ? 4 : 0;
    Screens bare = Screens.of(ground, folder.resolve("walls.tif"), walls);
    Screens pole =
        Screens.of(
            ground,
            folder.resolve("pole.tif"),
            (column, row) -> column == 25 && row == 25 ? 30 : walls.at(column, row));
    ToDoubleFunction<Trial> area =
        trial ->
            trial.with(job -> job.getTotalBuilder().setSectors(32)).run().layer("area").at(25, 25);
    double fromStreet =
        area.applyAsDouble(
            standing(bare.trial(Kind.TOTAL, folder), StandOn.SURFACE, StandOn.SURFACE));
    assertThat(
            area.applyAsDouble(
                standing(pole.trial(Kind.TOTAL, folder), StandOn.GROUND, StandOn.SURFACE)))
        .isEqualTo(fromStreet);
    assertThat(
            area.applyAsDouble(
                standing(pole.trial(Kind.TOTAL, folder), StandOn.GROUND, StandOn.GROUND)))
        .isLessThan(fromStreet);
    assertThat(
            area.applyAsDouble(
                standing(pole.trial(Kind.TOTAL, folder), StandOn.SURFACE, StandOn.GROUND)))
        .isGreaterThan(2 * fromStreet);
  }
}
