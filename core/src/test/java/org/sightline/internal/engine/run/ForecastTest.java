package org.sightline.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Estimate;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.ProgressReport;
import org.sightline.internal.wire.ProgressReport.Phase;

class ForecastTest {
  /** On two cores, 100 s of tasks, 40 s of choosing, 10 s of painting and 10 s of publishing. */
  private static Plan.Builder plan() {
    Window tile = new Window(0, 0, 64, 64);
    return Plan.newBuilder()
        .setWork(1000)
        .setOutput(new Window(0, 0, 640, 64).toMessage())
        .setFirstTile(tile.toMessage())
        .setEstimate(
            Estimate.newBuilder()
                .setTaskSeconds(200)
                .setStageSeconds(40)
                .setPaintSeconds(20)
                .setPublishSeconds(10));
  }

  private static ProgressReport report(Phase phase, long work, long tiles) {
    return ProgressReport.newBuilder()
        .setPhase(phase)
        .setWork(work)
        .setTiles(tiles)
        .setActivity("working")
        .build();
  }

  @Test
  void aRunThatKeepsToItsEstimateAdvancesEvenlyThroughAllPhases() {
    Forecast forecast = new Forecast(plan().build(), 2);
    for (int second = 1; second < 160; second++) {
      Phase phase =
          second <= 100
              ? Phase.TASKS
              : second <= 140 ? Phase.STAGES : second <= 150 ? Phase.PAINTING : Phase.PUBLISHING;
      Status status =
          forecast.at(
              second, report(phase, Math.min(1000, 10 * second), Math.max(0, second - 140)));
      assertThat(status.secondsLeft().orElseThrow()).isCloseTo(160 - second, within(0.01));
      assertThat((double) status.percent()).isCloseTo(second / 1.6, within(1.0));
    }
  }

  @Test
  void theMeasuredRateCorrectsAnEstimateThatIsTenTimesTooLow() {
    Status status = new Forecast(plan().build(), 2).at(500, report(Phase.TASKS, 500, 0));
    assertThat(status.secondsLeft().orElseThrow()).isCloseTo(560, within(25.0));
  }

  @Test
  void aStageThatOverrunsPromisesNoTimeAndNeverShowsAHundredPercent() {
    Forecast forecast = new Forecast(plan().build(), 2);
    int before = forecast.at(100, report(Phase.TASKS, 1000, 0)).percent();
    Status late = forecast.at(100_000, report(Phase.STAGES, 1000, 0));
    assertThat(late.secondsLeft()).isEmpty();
    assertThat(late.percent()).isBetween(before, 99);
  }

  @Test
  void resumedWorkCountsAsDoneButNotTowardsTheRate() {
    Plan.Builder plan = plan();
    plan.getResumeBuilder().setFinishedWork(800);
    Status status = new Forecast(plan.build(), 2).at(10, report(Phase.TASKS, 100, 0));
    assertThat(status.secondsLeft().orElseThrow()).isCloseTo(70, within(0.01));
    assertThat(status.percent()).isEqualTo(56);
    assertThat(new Forecast(plan.build(), 2).at(1, report(Phase.TASKS, 0, 0)).percent())
        .isEqualTo(50);
  }

  @Test
  void anEstimateThatIsFarTooLowDoesNotPushThePercentageAhead() {
    Forecast forecast = new Forecast(plan().build(), 2);
    assertThat(forecast.at(500, report(Phase.TASKS, 0, 0)).percent()).isZero();
    assertThat(forecast.at(600, report(Phase.TASKS, 100, 0)).percent()).isBetween(9, 12);
  }
}
