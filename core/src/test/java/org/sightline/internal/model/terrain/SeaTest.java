package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions.GridChoice;

class SeaTest {
  @TempDir Path folder;

  private static Consumer<Job.Builder> seaLevel(double metres) {
    return job -> job.getTerrainBuilder().setSeaLevel(metres);
  }

  /** An island that rises from the sea floor, with what is given wherever that is below 0. */
  private Land island(String name, Grid grid, DoubleUnaryOperator underWater) {
    return Land.write(
        folder.resolve(name),
        grid,
        (c, r) -> {
          double height = Math.rint(200 - 6 * Math.hypot(c - 50, r - 45) + 15 * Math.sin(c / 2.0));
          return height > 0 ? height : underWater.applyAsDouble(height);
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -40})
  void aLowCoastIsSeenAsFarAsTheTwoHorizonsAddUp(double sea) {
    double limit = Math.sqrt(60 / BruteForce.EARTH) + Math.sqrt(5 / BruteForce.EARTH);
    for (int coast : new int[] {(int) (limit / 100) - 1, (int) (limit / 100) + 2}) {
      Grid grid = new Landscape(1, 100).grid(coast + 1, 3);
      Land land = Land.write(folder.resolve(coast + ".tif"), grid, (c, r) -> c == coast ? 5 : sea);
      Result result =
          new Trial(Kind.VIEWSHED, land, folder)
              .from(0, 1)
              .sight(sight -> sight.setObserverHeight(60))
              .with(seaLevel(0))
              .run();
      assertThat(result.layer("visibility").at(coast, 1)).isEqualTo(100 * coast < limit ? 1 : 0);
      assertThat(result.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"VIEWSHED,DEM", "VIEWSHED,PROJECTED", "SURVEY,DEM", "TOTAL,DEM", "TOTAL,PROJECTED"})
  void voidsAndDepthsBecomeTheSeaOfADemThatHasOne(Kind kind, GridChoice choice) {
    Grid grid = Globe.grid(-5, 58, 140, 100, 0.002, 0.002);
    Trial trial = new Trial(kind, island("level.tif", grid, depth -> 0), folder).split(64, 2);
    trial.job.getTerrainBuilder().setGrid(choice);
    if (kind == Kind.TOTAL) {
      trial.job.getTotalBuilder().setSectors(8);
    } else {
      trial.from(130, 90).from(52, 44).sight(sight -> sight.setRadius(30_000));
    }
    Result expected = trial.run();
    assertThat(expected.notes()).doesNotContain("--sea-level");
    trial.with(seaLevel(0));
    trial.dem(island("voids.tif", grid, depth -> Double.NaN).path()).run().assertSameAs(expected);
    trial.dem(island("depths.tif", grid, depth -> depth).path()).run().assertSameAs(expected);
  }

  @Test
  void aLakeHasItsOwnLevel() {
    Land land = island("lake.tif", new Landscape(1, 100).grid(140, 100), depth -> Double.NaN);
    Result result = new Trial(Kind.VIEWSHED, land, folder).from(130, 90).with(seaLevel(72.5)).run();
    assertThat(result.lines("observers.csv").get(1)).contains(",74.25,");
  }

  @ParameterizedTest
  @EnumSource(names = {"DEM", "PROJECTED"})
  void aTileThatIsLeftOutIsSeaAndObserversStandOnIt(GridChoice choice) {
    Land west = island("west.tif", Globe.grid(-5, 58, 100, 100, 0.002, 0.002), depth -> 0);
    Land far = island("far.tif", Globe.grid(-4.4, 58, 50, 100, 0.004, 0.002), depth -> 0);
    Trial trial =
        new Trial(Kind.VIEWSHED, west, folder)
            .dem(west.path(), far.path())
            .from(130, 50)
            .sight(sight -> sight.setRadius(8000))
            .with(seaLevel(0))
            .with(job -> job.getTerrainBuilder().setGrid(choice));
    Result result = trial.run();
    assertThat(result.lines("observers.csv").get(1)).contains(",1.75,");
    assertThat(result.notes()).contains("that area is treated as sea");
  }

  @ParameterizedTest
  @EnumSource(names = {"VIEWSHED", "TOTAL"})
  void aReachThatLooksLikeSeaIsWarnedOf(Kind kind) {
    Grid grid = new Landscape(1, 100).grid(140, 100);
    Trial trial = new Trial(kind, island("voids.tif", grid, depth -> Double.NaN), folder);
    if (kind == Kind.TOTAL) {
      trial.job.getTotalBuilder().setSectors(4);
    } else {
      trial.from(50, 45);
    }
    assertThat(trial.run().notes())
        .contains("About 70% of the analysed area is void", "--sea-level 0");
    assertThat(trial.dem(island("depths.tif", grid, depth -> depth).path()).run().notes())
        .contains("below sea level", "--sea-level 0");
  }

  @Test
  void seaOutOfReachVoidsAmongMountainsAndTheCornersOfAResampledDemAreNot() {
    Grid grid = new Landscape(1, 100).grid(140, 100);
    Land island = island("voids.tif", grid, depth -> Double.NaN);
    Trial trial = new Trial(Kind.VIEWSHED, island, folder).from(50, 45);
    assertThat(trial.sight(sight -> sight.setRadius(3000)).run().notes()).isEmpty();

    Land massif = Land.write(folder.resolve("massif.tif"), grid, (c, r) -> island.at(c, r) + 900);
    assertThat(trial.dem(massif.path()).sight(SightOptions.Builder::clearRadius).run().notes())
        .isEmpty();

    Land wedge =
        Land.write(folder.resolve("wedge.tif"), Globe.grid(0, 79, 200, 50, 0.3, 0.02), (c, r) -> 3);
    assertThat(new Trial(Kind.VIEWSHED, wedge, folder).from(100, 25).run().notes())
        .doesNotContain("--sea-level");
  }
}
