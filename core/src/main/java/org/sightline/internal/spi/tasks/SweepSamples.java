package org.sightline.internal.spi.tasks;

import java.util.Comparator;
import java.util.SplittableRandom;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.sweep.EyeTasks;
import org.sightline.internal.kernel.sweep.Quadrant;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;

/** Cuts a task of sweeps down to a few neighbouring eyes, or one quadrant of them, for timing. */
final class SweepSamples {
  // With fewer eyes, reading the terrain would hide the time that each eye takes.
  private static final int MIN_EYES = 4;

  private SweepSamples() {}

  /** See {@link Computation#sampleOf}. A task that sweeps nothing is returned as it is. */
  static Task of(TaskBudget budget, Task task, double fraction, SplittableRandom random) {
    if (task.getQuadrants() == 0 || fraction >= 1) {
      return task;
    }
    Eye centre = task.getEyes(random.nextInt(task.getEyesCount()));
    double wantedEyes = fraction * task.getEyesCount();
    int eyes = fraction == 0 ? 1 : Math.max(MIN_EYES, (int) Math.round(wantedEyes));
    Task.Builder sample = task.toBuilder().clearRelief().clearEyes();
    task.getEyesList().stream()
        .sorted(
            Comparator.comparingDouble(
                eye ->
                    Math.hypot(
                        eye.getColumn() - centre.getColumn(), eye.getRow() - centre.getRow())))
        .limit(eyes)
        .forEach(sample::addEyes);
    if (task.getQuadrants() == Quadrant.ALL) {
      sample.setQuadrants(1 << drawQuadrant(budget, task, centre, random).number());
    }
    SweepTasks.measure(sample, SweepTasks.visitsOf(budget, sample));
    return sample.getWork() > 0 ? sample.build() : task;
  }

  /** Draws a quadrant, with a probability in proportion to the eye's tiles in it. */
  private static Quadrant drawQuadrant(
      TaskBudget budget, Task task, Eye eye, SplittableRandom random) {
    Quadrant drawn = Quadrant.SOUTH_EAST;
    double tilesSoFar = 0;
    for (Quadrant quadrant : Quadrant.values()) {
      long tiles =
          EyeTasks.tilesOf(eye, quadrant, budget.tiling())
              .intersection(Window.of(task.getTiles()))
              .area();
      tilesSoFar += (double) tiles;
      drawn = random.nextDouble() * tilesSoFar < (double) tiles ? quadrant : drawn;
    }
    return drawn;
  }
}
