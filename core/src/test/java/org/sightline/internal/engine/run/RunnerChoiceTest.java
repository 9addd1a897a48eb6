package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

class RunnerChoiceTest {
  @TempDir Path folder;

  /** Plans a job, and does not run it. */
  private Plan planOf(Trial trial, int threads) {
    Job.Builder job = trial.job.clone();
    job.getOutputBuilder().setFolder(folder.resolve("out").toString());
    job.getExecutionBuilder().setThreads(threads);
    Planner planner = new Planner(job.build(), note -> {});
    Plan plan = planner.plan().orElseThrow();
    planner.discard();
    return plan;
  }

  private Runner runnerOf(Trial trial) {
    return planOf(trial, 1).getJob().getExecution().getRunner();
  }

  private Trial trial(Kind kind) {
    return new Trial(kind, Land.mountains(folder.resolve("dem.tif"), 600, 600), folder);
  }

  @Test
  void shortJobsRunOnThreadsAndLongOnesOnFlink() {
    Plan quick = planOf(trial(Kind.VIEWSHED).from(5, 5), 1);
    assertThat(quick.getJob().getExecution().getRunner()).isEqualTo(Runner.LOCAL);
    assertThat(quick.getEstimate().getSampledShare()).isZero();
    assertThat(runnerOf(trial(Kind.TOTAL).with(job -> job.getTotalBuilder().setSectors(36))))
        .isEqualTo(Runner.LOCAL);
    // On any machine, this job takes hours.
    Plan slow =
        planOf(
            trial(Kind.VIEWSHED)
                .layers("height-needed")
                .with(job -> job.getObserversBuilder().setGrid(60)),
            1);
    assertThat(slow.getJob().getExecution().getRunner()).isEqualTo(Runner.FLINK);
    assertThat(slow.getEstimate().getSampledShare()).isPositive();
    assertThat(slow.getEstimate().getTaskSeconds() / slow.getMostTasksAtOnce()).isLessThan(30);
  }

  @Test
  void theChoiceDependsOnTheTimeForEachCore() {
    assertThat(runnerFor(1, 44)).isEqualTo(Runner.LOCAL);
    assertThat(runnerFor(1, 46)).isEqualTo(Runner.FLINK);
    int cores = Runtime.getRuntime().availableProcessors();
    assertThat(runnerFor(4 * cores, 44 * cores)).isEqualTo(Runner.LOCAL);
    assertThat(runnerFor(4 * cores, 46 * cores)).isEqualTo(Runner.FLINK);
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

  @Test
  void aChosenRunnerGetsTheTasksThatItWouldGetByName() {
    // One eye on a grid this fine is a long job, which threads and Flink cut into different waves.
    Trial trial =
        trial(Kind.VIEWSHED)
            .from(300, 300)
            .layers("height-needed")
            .with(job -> job.getTerrainBuilder().setCellSize(0.25));
    Plan chosen = planOf(trial, 8);
    assertThat(chosen.getJob().getExecution().getRunner()).isEqualTo(Runner.FLINK);
    Plan named = planOf(trial.with(job -> job.getExecutionBuilder().setRunner(Runner.FLINK)), 8);
    Plan local = planOf(trial.with(job -> job.getExecutionBuilder().setRunner(Runner.LOCAL)), 8);
    assertThat(List.of(chosen.getWaves(), chosen.getMostTasksAtOnce()))
        .isEqualTo(List.of(named.getWaves(), named.getMostTasksAtOnce()))
        .isNotEqualTo(List.of(local.getWaves(), local.getMostTasksAtOnce()));
  }

  private static Runner runnerFor(int threads, double coreSeconds) {
    Plan.Builder plan = Plan.newBuilder();
    plan.getJobBuilder().getExecutionBuilder().setThreads(threads);
    plan.getEstimateBuilder().setTaskSeconds(coreSeconds);
    return RunnerChoice.of(plan);
  }
}
