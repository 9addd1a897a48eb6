package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

class RunnerChoiceTest {
  @TempDir Path folder;

  /** The runner that a job is planned for. It is not run. */
  private Runner runnerOf(Trial trial) {
    Job.Builder job = trial.job.clone();
    job.getOutputBuilder().setFolder(folder.resolve("out").toString());
    job.getExecutionBuilder().setThreads(1);
    Planner planner = new Planner(job.build(), note -> {});
    Runner runner = planner.plan().orElseThrow().getJob().getExecution().getRunner();
    planner.discard();
    return runner;
  }

  private Trial trial(Kind kind) {
    return new Trial(kind, Land.mountains(folder.resolve("dem.tif"), 600, 600), folder);
  }

  @Test
  void shortJobsRunOnThreadsAndLongOnesOnFlink() {
    assertThat(runnerOf(trial(Kind.VIEWSHED).from(5, 5))).isEqualTo(Runner.LOCAL);
    assertThat(runnerOf(trial(Kind.VIEWSHED).with(job -> job.getObserversBuilder().setGrid(90))))
        .isEqualTo(Runner.FLINK);
    assertThat(runnerOf(trial(Kind.TOTAL))).isEqualTo(Runner.LOCAL);
    assertThat(runnerOf(trial(Kind.TOTAL).with(job -> job.getTotalBuilder().setSectors(7200))))
        .isEqualTo(Runner.FLINK);
  }

  @Test
  void aRunnerThatIsNamedStaysWhateverTheSize() {
    Trial large = trial(Kind.TOTAL).with(job -> job.getTotalBuilder().setSectors(7200));
    assertThat(runnerOf(large.with(job -> job.getExecutionBuilder().setRunner(Runner.LOCAL))))
        .isEqualTo(Runner.LOCAL);
    Trial small = trial(Kind.VIEWSHED).from(5, 5);
    assertThat(runnerOf(small.with(job -> job.getExecutionBuilder().setRunner(Runner.FLINK))))
        .isEqualTo(Runner.FLINK);
  }

  @Test
  void aClusterOrAnOptionOfBeamsMeansFlink() {
    Trial trial =
        trial(Kind.VIEWSHED)
            .from(5, 5)
            .with(job -> job.getExecutionBuilder().setRunner(Runner.AUTO));
    assertThat(
            runnerOf(trial.with(job -> job.getExecutionBuilder().setFlinkMaster("localhost:8081"))))
        .isEqualTo(Runner.FLINK);
    assertThat(
            runnerOf(
                trial.with(
                    job ->
                        job.getExecutionBuilder()
                            .clearFlinkMaster()
                            .addBeamOptions("--parallelism=1"))))
        .isEqualTo(Runner.FLINK);
  }
}
