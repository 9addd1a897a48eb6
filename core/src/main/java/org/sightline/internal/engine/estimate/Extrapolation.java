package org.sightline.internal.engine.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sightline.internal.spi.analysis.TaskYield;

/**
 * Scales the measurements of samples up to all tasks.
 *
 * <p>Tasks are drawn in proportion to their work, so the mean of the samples' costs for each unit
 * of work estimates the job's. But a sample has fewer observers or rays than its task to share the
 * cost of preparing the terrain. Comparing it with its smallest part tells how large that cost is.
 *
 * @param totalWork the sum of the work of all tasks
 */
record Extrapolation(List<Draw> draws, double totalWork) {
  // Timings are noisy, so the rest of a sample's time is always taken to grow with its work.
  private static final double MAX_PREPARING_SHARE = 0.8;

  /** A sample of one task and, if the task can be cut further, the smallest part of that sample. */
  record Draw(SampleRun sample, Optional<SampleRun> part) {}

  TaskYield toAllTasks() {
    return new TaskYield(
        seconds(),
        scaled(SampleRun::tallyBytes, 1),
        scaledByName(SampleRun::columnBytes, 1),
        scaled(SampleRun::recordBytes, 0),
        scaledByName(SampleRun::counts, 0));
  }

  private Map<String, Double> scaledByName(
      Function<SampleRun, Map<String, Double>> values, double maxPreparingShare) {
    return draws.stream()
        .flatMap(draw -> values.apply(draw.sample()).keySet().stream())
        .distinct()
        .collect(
            Collectors.toMap(
                name -> name,
                name ->
                    scaled(run -> values.apply(run).getOrDefault(name, 0.0), maxPreparingShare)));
  }

  double seconds() {
    return scaled(SampleRun::seconds, MAX_PREPARING_SHARE);
  }

  private double scaled(ToDoubleFunction<SampleRun> cost, double maxPreparingShare) {
    double preparing = Math.max(0, Math.min(maxPreparingShare, preparingShare(cost)));
    double sum = 0;
    for (Draw draw : draws) {
      SampleRun sample = draw.sample();
      double perCell =
          sample.preparedCells() == 0
              ? 1 / sample.work()
              : (double) sample.whole().getPreparedCells()
                  / (double) sample.whole().getWork()
                  / sample.preparedCells();
      sum += cost.applyAsDouble(sample) * (preparing * perCell + (1 - preparing) / sample.work());
    }
    return totalWork * sum / draws.size();
  }

  /**
   * Returns the share of the samples' cost that is due to their prepared cells. A part's cost
   * relative to its sample's lies between its relative work and its relative prepared cells.
   */
  private double preparingShare(ToDoubleFunction<SampleRun> cost) {
    double work = partsOverSamples(SampleRun::work);
    double share =
        (partsOverSamples(cost) - work) / (partsOverSamples(SampleRun::preparedCells) - work);
    return Double.isFinite(share) ? share : 0;
  }

  private double partsOverSamples(ToDoubleFunction<SampleRun> value) {
    double parts = 0;
    double samples = 0;
    for (Draw draw : draws) {
      if (draw.part().isPresent()) {
        parts += value.applyAsDouble(draw.part().get());
        samples += value.applyAsDouble(draw.sample());
      }
    }
    return parts / samples;
  }
}
