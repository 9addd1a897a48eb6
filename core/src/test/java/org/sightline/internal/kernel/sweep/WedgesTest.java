package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

class WedgesTest {
  @TempDir Path folder;

  /** Plans for a cluster with the given number of workers, and runs that plan here. */
  private Result inWedges(Trial trial, int workers) {
    Path out = folder.resolve("wedges");
    Job.Builder job = trial.job.clone();
    job.getOutputBuilder().setFolder(out.toString()).setOverwrite(true);
    job.getExecutionBuilder().setRunner(Runner.FLINK).setThreads(workers).setTileSize(64);
    Listener oneWave =
        new Listener() {
          @Override
          public void planned(Plan plan) {
            assertThat(plan.getWaves()).isOne();
            assertThat(plan.getMostTasksAtOnce()).isGreaterThan(4);
          }
        };
    return new Result(
        out, JobRun.of(job.build(), execution -> new LocalEngine(), oneWave).manifest(), null);
  }

  @Test
  void wedgesGiveTheBitsOfOneTile() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 900, 700);
    Random random = new Random(1);
    for (int round = 0; round < 9; round++) {
      Trial trial =
          new Trial(round % 3 == 0 ? Kind.SURVEY : Kind.VIEWSHED, land, folder)
              .from(random.nextInt(900), random.nextInt(700))
              .sight(
                  sight ->
                      sight
                          .setObserverHeight(400 * random.nextDouble())
                          .setRadius(15_000 + random.nextInt(20_000)));
      if (round % 3 == 1) {
        trial.layers("height-needed", "possibly-visible");
      }
      inWedges(trial, 8 + random.nextInt(30)).assertSameAs(trial.split(960, 1).run());
    }
  }
}
