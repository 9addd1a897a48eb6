package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

/** A job with depths is swept by the envelope alone, and one without by the filter. */
class FilteredJobsTest {
  @TempDir Path folder;

  @Test
  void theFilterGivesTheVerdictsOfTheEnvelopeWithinAnyRadius() {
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
      Result filtered = trial.split(64, 2).run();
      Field all = trial.split(256, 1).layers("height-needed").run().layer("visibility");
      assertThat(filtered.layer("visibility").values())
          .as("round %d", round)
          .isEqualTo(all.values());
    }
  }

  @Test
  void targetsOnTheVeryLimitGetTheVerdictsOfTheEnvelope() {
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
    Result filtered = trial.split(64, 2).run();
    Result all = trial.layers("height-needed").run();
    assertThat(filtered.layer("visibility").values()).isEqualTo(all.layer("visibility").values());
    assertThat(filtered.figure("visible_share")).isBetween(20.0, 90.0);
  }
}
