package org.sightline.internal.spi.analysis;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.heap.PlanningMemory;
import org.sightline.internal.model.area.Region;
import org.sightline.proto.Job;

/**
 * The information and the limits with which work is divided into tasks.
 *
 * @param memory tracks the heap that the list of tasks uses during planning
 * @param share the fraction of the whole job that is being divided, from 0 to 1
 * @param allowsWaves whether tasks may depend on earlier rounds (waves) of tasks. Each wave is a
 *     pipeline step, so this is possible only if the pipeline is built after planning.
 * @param minTasks the number of tasks that keeps each one short, so that a kill loses little
 */
public record TaskBudget(
    Job job,
    Grid grid,
    Tiling tiling,
    Region region,
    Resources resources,
    PlanningMemory memory,
    double share,
    boolean allowsWaves,
    int minTasks) {
  /** Returns {@code perWorker} tasks per worker, times the fraction of the job being divided. */
  public int wantedTasks(int perWorker) {
    return Math.max(minTasks, (int) Math.ceil(share * perWorker * resources.parallelism()));
  }
}
