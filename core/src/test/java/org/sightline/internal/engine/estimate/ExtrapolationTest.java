package org.sightline.internal.engine.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.engine.estimate.Extrapolation.Draw;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.wire.Task;

class ExtrapolationTest {
  private static SampleRun run(
      Task whole, double eyes, double secondsPerCell, double secondsPerWork) {
    double work = 1000 * eyes;
    double seconds = 1000 * secondsPerCell + work * secondsPerWork;
    return new SampleRun(
        whole, work, 1000, seconds, 5000, Map.of(), 2 * work, Map.of("seen", work / 4));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aCostOfPreparingThatEyesShareIsSeparatedExactly(int seed) {
    Random random = new Random(seed);
    double secondsPerWork = random.nextDouble();
    double secondsPerCell = 10 * random.nextDouble() * secondsPerWork;
    Task task = Task.newBuilder().setWork(500_000).setPreparedCells(4000).build();
    Draw draw =
        new Draw(
            run(task, 4 + random.nextInt(20), secondsPerCell, secondsPerWork),
            Optional.of(run(task, 1, secondsPerCell, secondsPerWork)));

    TaskYield all = new Extrapolation(List.of(draw, draw), 8 * 500_000).toAllTasks();

    assertThat(all.seconds())
        .isCloseTo(8 * (4000 * secondsPerCell + 500_000 * secondsPerWork), within(1e-3));
    assertThat(all.tallyBytes()).isCloseTo(8 * 4 * 5000, within(1e-3));
    assertThat(all.recordBytes()).isCloseTo(8e6, within(1e-3));
    assertThat(all.counts().get("seen")).isCloseTo(1e6, within(1e-3));
  }

  @Test
  void tasksThatAreTimedWholeAreScaledByTheirMeanRate() {
    Task task = Task.newBuilder().setWork(100).build();
    List<Draw> draws =
        Stream.of(1, 3)
            .map(
                seconds ->
                    new Draw(
                        new SampleRun(task, 100, 0, seconds, 0, Map.of(), 0, Map.of()),
                        Optional.empty()))
            .toList();
    assertThat(new Extrapolation(draws, 1000).seconds()).isCloseTo(20, within(1e-9));
  }
}
