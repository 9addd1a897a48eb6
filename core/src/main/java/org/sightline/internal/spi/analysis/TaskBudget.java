package org.sightline.internal.spi.analysis;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.heap.LauncherMemory;
import org.sightline.proto.Job;

/**
 * What is known when work is divided into tasks.
 *
 * @param memory counts what the list of tasks takes
 * @param share how much of the whole job is being divided, from 0 to 1
 * @param allowsWaves whether tasks may wait for others. Only a graph that is built after planning
 *     can have a step for each wave.
 */
public record TaskBudget(
    Job job,
    Grid grid,
    Tiling tiling,
    Resources resources,
    LauncherMemory memory,
    double share,
    boolean allowsWaves) {

  /** How many tasks to aim for, if each worker should get so many over the whole job. */
  public int wantedTasks(int perWorker) {
    return (int) Math.ceil(share * perWorker * resources.parallelism());
  }
}
