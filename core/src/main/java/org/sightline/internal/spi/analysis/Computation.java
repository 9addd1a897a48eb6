package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;

/** The work of an analysis. A run calls the methods in the order in which they are given here. */
public interface Computation {
  /** Reads the analysis's own input files, and sets the plan's output, tiles and details. */
  void plan(PlanDraft draft);

  /**
   * Returns every raster that the analysis can write, in the order of the manifest. Their names may
   * depend only on the plan's job, since {@code --layers} is checked before the rest is known.
   */
  default List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.of();
  }

  /**
   * Returns the input cells that a tile depends on, from which a series tells whether to compute
   * the tile again. The default is safe but slow: every cell of every input.
   */
  default TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(
        List.of(), (tile, eyes) -> new Grid(plan.getTerrain().getGrid()).bounds());
  }

  /**
   * Returns roughly how many nanoseconds one core needs for these eyes, or for the whole output if
   * the analysis has no eyes. {@code --runner auto} chooses by it, before any task is made.
   */
  double estimateNanos(PlanDraft draft, List<Eye> eyes);

  /**
   * Divides the work into tasks, apart from those in {@link PlanDraft#furtherTasks}.
   *
   * @param eyes all eyes of the plan, or those of one tile, or those that a series needs again
   */
  List<Task> tasks(TaskBudget budget, List<Eye> eyes);

  /**
   * Returns the function that runs a task. Each process creates one, and shares it among threads.
   * An engine may run a task twice, so the same task must always give the same output.
   */
  BiConsumer<Task, TaskContext> taskRunner(Scene scene);

  /**
   * Returns whether tasks give records or aggregates as well as tallies. If they do, a series
   * cannot reuse tiles, since the tiles do not hold all findings.
   */
  default boolean givesRecords(Job job) {
    return false;
  }

  /** Returns the stages that follow once the tasks' tallies are merged by tile. */
  default List<Stage> stages(Job job) {
    return List.of();
  }

  /**
   * Completes a tile after the last stage, before the layers paint it. It may add to the
   * aggregates, and derive columns that several layers need.
   */
  default void finish(MergedTile tile) {}
}
