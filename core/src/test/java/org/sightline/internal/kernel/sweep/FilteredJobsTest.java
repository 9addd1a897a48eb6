package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** Whole jobs must not depend on which exact sweep is chosen. Depths take all lines. */
class FilteredJobsTest {
  @TempDir Path folder;

  @AfterEach
  void chooseByTheJobAgain() {
    System.clearProperty(SweepChoice.PROPERTY);
  }

  private static Result run(Trial trial, boolean filter) {
    System.setProperty(SweepChoice.PROPERTY, Boolean.toString(filter));
    return trial.run();
  }

  @ParameterizedTest
  @CsvSource({
    "VIEWSHED,false",
    "VIEWSHED,true",
    "SURVEY,false",
    "PERMEABILITY,false",
    "ZTV,false",
    "ZTV,true",
    "SITE,false"
  })
  void everyAnalysisThatSweepsGivesOneResult(Kind kind, boolean inDegrees) {
    Path dem = folder.resolve("dem.tif");
    Land land =
        inDegrees
            ? Globe.mountains(dem, Globe.around(8, 52, 150, 130, 0.001))
            : Land.mountains(dem, 150, 130);
    Trial trial = inDegrees ? Globe.trial(kind, land, folder) : new Trial(kind, land, folder);
    Land.Relief woods = (column, row) -> (column / 9 + row / 7 * 3) % 5 == 0 ? 25 : 0;
    String heights = Land.write(folder.resolve("woods.tif"), land.grid(), woods).path();
    if (kind == Kind.PERMEABILITY) {
      trial.job.getPermeabilityBuilder().setCanopy(heights).setPercent(40);
    } else {
      trial.job.getTerrainBuilder().setBuildings(heights);
    }
    String masts =
        trial.file(
            "masts.csv",
            kind == Kind.ZTV ? "x,y,tip_height,hub_height" : "x,y,height,target_height",
            land.x(30) + "," + land.y(40) + ",400," + (kind == Kind.ZTV ? 250 : 2),
            land.x(110) + "," + land.y(90) + ",200," + (kind == Kind.ZTV ? 120 : 2));
    if (kind == Kind.ZTV) {
      trial.job.getZtvBuilder().addTurbines(masts);
    } else {
      trial.job.getObserversBuilder().addFiles(masts);
    }
    if (kind == Kind.SITE) {
      trial.job.getSiteBuilder().setCount(1);
    }
    Result filtered = run(trial.split(64, 2), true);
    run(trial.split(128, 1), false).assertSameAs(filtered);
    assertThat(filtered.manifest().getLayersList()).isNotEmpty();
  }

  @Test
  void theLibraryGivesOneResult() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 200, 170);
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(60, 70);
    trial.sight(sight -> sight.setObserverHeight(300));
    Field expected = run(trial, false).layer("visibility");
    System.setProperty(SweepChoice.PROPERTY, "true");
    assertThat(trial.visibilityInRound(1).values()).isEqualTo(expected.values()).contains(0f, 1f);
  }

  @Test
  void bothSweepsGiveTheVerdictsOfAllLinesWithinAnyRadius() {
    Random random = new Random(21);
    for (int round = 0; round < 60; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      Trial trial = new Trial(Kind.VIEWSHED, land, folder).from(eye.column(), eye.row());
      trial.sight(
          sight ->
              sight
                  .setObserverHeight(List.of(0.0, 1.75, 90.0).get(random.nextInt(3)))
                  .setTargetHeight(random.nextInt(3))
                  .setNoCurvature(random.nextBoolean())
                  .setRadius((5 + random.nextInt(150)) * land.grid().typicalCellWidth()));
      Result chosen = run(trial.split(64, 2), round % 2 == 0);
      Field all = trial.split(256, 1).layers("height-needed").run().layer("visibility");
      assertThat(chosen.layer("visibility").values()).as("round %d", round).isEqualTo(all.values());
    }
  }

  @Test
  void targetsOnTheVeryLimitGetTheVerdictsOfAllLines() {
    // Steps of a whole GRAZING put many targets exactly on the limit.
    Random random = new Random(22);
    Land land =
        Land.write(
            folder.resolve("limit.tif"),
            Land.grid(150, 140, 10, 10),
            (column, row) -> -EyeGeometry.GRAZING * random.nextInt(3));
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(70, 66)
            .flat()
            .sight(sight -> sight.setObserverElevation(0));
    Result filtered = run(trial.split(64, 2), true);
    run(trial, false).assertSameAs(filtered);
    Result all = trial.layers("height-needed").run();
    assertThat(filtered.layer("visibility").values()).isEqualTo(all.layer("visibility").values());
    assertThat(filtered.figure("visible_share")).isBetween(20.0, 90.0);
  }
}
