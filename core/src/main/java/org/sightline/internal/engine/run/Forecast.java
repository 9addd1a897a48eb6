package org.sightline.internal.engine.run;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Estimate;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.ProgressReport;
import org.sightline.internal.wire.ProgressReport.Phase;

/**
 * Turns a run's progress into a percentage and a time left. It starts from the plan's estimate for
 * each phase, and trusts the measured rate more as the phase goes on.
 */
final class Forecast {
  // The estimate weighs as much as the measured rate once this part of a phase is done.
  private static final double WEIGHT_OF_ESTIMATE = 0.02;

  private final Map<Phase, Double> expectedSeconds = new EnumMap<>(Phase.class);
  private final double work;
  private final double tiles;
  private final double secondsBeforeResuming;
  private Phase phase = Phase.PLANNING;
  private double phaseBegan;
  private double lastSeconds;
  private int percent;

  /** Creates the forecast for a plan that runs on {@code cores} cores. */
  Forecast(Plan plan, int cores) {
    Estimate estimate = plan.getEstimate();
    double finished = (double) plan.getResume().getFinishedWork();
    work = Math.max(1, (double) plan.getWork() - finished);
    tiles =
        (double)
            Math.max(
                1,
                Tiling.of(plan).tilesOver(Window.of(plan.getOutput())).area()
                    - plan.getSeries().getAlreadyPaintedCount());
    double secondsPerWork = estimate.getTaskSeconds() / cores / (work + finished);
    secondsBeforeResuming = secondsPerWork * finished;
    expectedSeconds.put(Phase.TASKS, secondsPerWork * work);
    expectedSeconds.put(Phase.STAGES, estimate.getStageSeconds());
    expectedSeconds.put(Phase.PAINTING, estimate.getPaintSeconds() / cores);
    expectedSeconds.put(Phase.PUBLISHING, estimate.getPublishSeconds());
    percent = percentOf(secondsBeforeResuming, secondsAfter(Phase.PLANNING));
  }

  /** Returns the status {@code seconds} after the planning ended. Times must not decrease. */
  Status at(double seconds, ProgressReport report) {
    // The records of zones are sorted after the painting, but a phase never comes back.
    if (report.getPhaseValue() > phase.getNumber()) {
      phase = report.getPhase();
      phaseBegan = lastSeconds;
    }
    lastSeconds = seconds;
    double inPhase = seconds - phaseBegan;
    if (phase == Phase.PLANNING) {
      return new Status(percent, "starting", OptionalDouble.empty(), seconds);
    }
    double done =
        switch (phase) {
          case TASKS -> (double) report.getWork() / work;
          case PAINTING -> (double) report.getTiles() / tiles;
          default -> 0;
        };
    double expected = expectedSeconds.getOrDefault(phase, 0.0);
    double leftInPhase =
        done > 0
            ? Math.max(0, 1 - done)
                * (inPhase + WEIGHT_OF_ESTIMATE * expected)
                / (done + WEIGHT_OF_ESTIMATE)
            : expected - inPhase;
    boolean overdue = leftInPhase < 0;
    double left = (overdue ? inPhase / 2 : leftInPhase) + secondsAfter(phase);
    double spent = secondsBeforeResuming + seconds;
    // The percentage never falls, so it waits for a rate wherever one can be measured.
    if (done > 0 || (phase != Phase.TASKS && phase != Phase.PAINTING)) {
      percent = Math.max(percent, percentOf(spent, left));
    }
    return new Status(
        percent,
        report.getActivity(),
        overdue ? OptionalDouble.empty() : OptionalDouble.of(left),
        inPhase);
  }

  private static int percentOf(double spent, double left) {
    return Math.min(99, (int) (100 * spent / (spent + left)));
  }

  private double secondsAfter(Phase current) {
    return expectedSeconds.entrySet().stream()
        .filter(later -> later.getKey().compareTo(current) > 0)
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }
}
