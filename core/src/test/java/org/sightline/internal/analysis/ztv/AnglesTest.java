package org.sightline.internal.analysis.ztv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.GeodesicBruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Screens;

class AnglesTest {
  @TempDir Path folder;

  private Land level(int width, int height, double cell) {
    return Land.write(
        folder.resolve("dem.tif"), Land.grid(width, height, cell, cell), (column, row) -> 0);
  }

  private static double degrees(double rise, double distance) {
    return Math.toDegrees(Math.atan2(rise, distance));
  }

  private static double span(DoubleStream azimuths) {
    double[] sorted = azimuths.sorted().toArray();
    return 360
        - IntStream.range(0, sorted.length)
            .mapToDouble(
                i ->
                    i == 0
                        ? sorted[0] + 360 - sorted[sorted.length - 1]
                        : sorted[i] - sorted[i - 1])
            .max()
            .orElse(360);
  }

  @Test
  void theHorizontalAngleGoesTheShortWayAcrossNorth() {
    Field angle =
        Farm.of(level(41, 41, 10), 50, 90, new Cell(10, 20), new Cell(20, 20), new Cell(30, 20))
            .trial(folder)
            .flat()
            .run()
            .layer("horizontal-angle");

    assertThat(angle.at(20, 30)).isEqualTo(90);
    assertThat(angle.at(20, 10)).isEqualTo(90);
    assertThat((double) angle.at(20, 40)).isCloseTo(2 * degrees(1, 2), within(1e-5));
    assertThat(angle.at(0, 20)).isZero();
    assertThat(angle.at(15, 20)).isEqualTo(180);
    assertThat(angle.at(10, 20)).isZero();
  }

  @Test
  void bothAnglesEqualBruteForceFromTheViewer() {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      Land ground =
          seed < 2
              ? Land.mountains(folder.resolve(seed + ".tif"), 120, 90)
              : RandomLands.next(random, folder.resolve(seed + ".tif"));
      Screens land = Screens.strewn(ground, random, folder.resolve(seed + "s.tif"));
      Farm farm = new Farm(ground, Places.strewn(ground, 2 + seed, random), 60, 110);

      Result result =
          farm.trial(land, folder).layers("vertical-angle").split(64, 1 + seed % 2).run();

      Map<Cell, List<Cell>> seen = new HashMap<>();
      ground
          .cells()
          .forEach(cell -> seen.put(cell, farm.seenFrom(land, 110, cell.column(), cell.row())));
      result.assertLayer(
          "horizontal-angle",
          1e-5,
          (column, row) -> {
            List<Cell> sites = seen.get(new Cell(column, row));
            return sites.isEmpty()
                ? Double.NaN
                : span(
                    sites.stream()
                        .filter(site -> !site.equals(new Cell(column, row)))
                        .mapToDouble(
                            site ->
                                degrees(
                                    (site.column() - column) * ground.grid().cellWidth(0),
                                    (row - site.row()) * ground.grid().cellHeight(0))));
          });
      result.assertLayer(
          "vertical-angle",
          1e-5,
          (column, row) -> {
            BruteForce viewer = land.from(new Cell(column, row), 2, BruteForce.EARTH);
            return seen.get(new Cell(column, row)).stream()
                .mapToDouble(
                    site -> {
                      double distance = viewer.distance(site.column(), site.row());
                      double foot = viewer.rise(ground::at, site.column(), site.row());
                      double hidden =
                          Math.max(
                              land.heightAt(site.column(), site.row()),
                              viewer.heightNeeded(site.column(), site.row()));
                      return distance == 0
                          ? 180
                          : Math.max(
                              0, degrees(foot + 110, distance) - degrees(foot + hidden, distance));
                    })
                .max()
                .orElse(Double.NaN);
          });
    }
  }

  @Test
  void overASmoothSeaTheBulgeHidesTheFoot() {
    Land sea =
        Land.write(folder.resolve("dem.tif"), Land.grid(2400, 1, 25, 25), (column, row) -> -20);

    Field angle =
        Farm.of(sea, 100, 170, new Cell(0, 0))
            .trial(folder)
            .layers("vertical-angle")
            .with(job -> job.getTerrainBuilder().setSeaLevel(0))
            .run()
            .layer("vertical-angle");

    double toHorizon = Math.sqrt(2 / BruteForce.EARTH);
    for (int column = 1; column < 2400; column++) {
      double distance = 25.0 * column;
      double hidden = BruteForce.EARTH * Math.pow(Math.max(0, distance - toHorizon), 2);
      double foot = -2 - BruteForce.EARTH * distance * distance;
      if (hidden < 170) {
        assertThat((double) angle.at(column, 0))
            .isCloseTo(
                degrees(foot + 170, distance) - degrees(foot + hidden, distance), within(1e-5));
      } else {
        assertThat(angle.at(column, 0)).isNaN();
      }
    }
  }

  @Test
  void behindAWallOnlyWhatIsOverItsTopCounts() {
    Land level = level(200, 1, 10);
    Screens wall =
        Screens.of(level, folder.resolve("dsm.tif"), (column, row) -> column == 100 ? 12 : 0);

    Result result =
        Farm.of(level, 100, 150, new Cell(0, 0))
            .trial(wall, folder)
            .flat()
            .layers("vertical-angle")
            .run();

    result.assertLayer(
        "vertical-angle",
        1e-5,
        (column, row) -> {
          double bottom =
              column < 100 ? degrees(-2, 10 * column) : degrees(10, 10 * (column - 100));
          double angle = degrees(148, 10 * column) - bottom;
          return angle < 0 ? Double.NaN : angle;
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 47, -78})
  void overCellsInDegreesBothFollowGeodesics(double latitude) {
    Land land =
        Globe.mountains(folder.resolve("dem.tif"), Globe.around(8, latitude, 150, 45, 0.002));
    Random random = new Random(3);
    Farm farm =
        new Farm(
            land,
            List.of(new Cell(20, 40), new Cell(24, 47), new Cell(280, 45), new Cell(150, 5)),
            500,
            900);
    List<GeodesicBruteForce> tips =
        farm.sites().stream()
            .map(site -> GeodesicBruteForce.over(land, site, 900, BruteForce.EARTH))
            .toList();

    Result result = farm.trial(folder).layers("vertical-angle").split(64, 2).run();

    Field across = result.layer("horizontal-angle");
    Field up = result.layer("vertical-angle");
    List<Cell> viewers =
        Places.strewn(land, 200, random).stream()
            .filter(cell -> across.at(cell.column(), cell.row()) > 0)
            .limit(5)
            .toList();
    assertThat(viewers).hasSize(5);
    for (Cell cell : viewers) {
      GeodesicBruteForce viewer = GeodesicBruteForce.over(land, cell, 2, BruteForce.EARTH);
      List<Cell> seen =
          IntStream.range(0, 4)
              .filter(i -> tips.get(i).depth(cell.column(), cell.row()) <= 2)
              .mapToObj(farm.sites()::get)
              .toList();
      double greatest =
          seen.stream()
              .mapToDouble(
                  site -> {
                    double foot = viewer.rise(site.column(), site.row());
                    double distance = viewer.distance(site.column(), site.row());
                    return degrees(foot + 900, distance)
                        - degrees(
                            foot + Math.max(0, viewer.depth(site.column(), site.row())), distance);
                  })
              .max()
              .orElseThrow();
      assertThat((double) across.at(cell.column(), cell.row()))
          .isCloseTo(
              span(seen.stream().mapToDouble(site -> viewer.azimuth(site.column(), site.row()))),
              within(1e-3));
      assertThat((double) up.at(cell.column(), cell.row())).isCloseTo(greatest, within(1e-3));
    }
    result.assertSameAs(farm.trial(folder).layers("vertical-angle").split(512, 1).run());
  }
}
