package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;

/** The computing part of an analysis. A run calls the methods in their order of declaration. */
public interface Computation {
  /** Reads the analysis's own inputs, and sets the plan's output extent, tile size and details. */
  void plan(PlanDraft draft);

  /**
   * Returns every raster that the analysis can write, in the order of the manifest. Their names may
   * depend only on the plan's job, since {@code --layers} is checked before the rest is known.
   */
  default List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.of();
  }

  /**
   * Returns the input cells that each tile depends on, so that a repeated run (a series) can reuse
   * tiles whose inputs are unchanged. The default is safe but slow: every cell of every input.
   */
  default TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(
        List.of(), (tile, eyes) -> new Grid(plan.getTerrain().getGrid()).bounds());
  }

  /**
   * Estimates the single-core time in nanoseconds for these eyes, or for the whole output if the
   * analysis has no eyes. Unless the job is clearly short, a sample of its tasks is then timed, so
   * this may be up to five times too low for the most costly terrain.
   */
  double estimateNanos(PlanDraft draft, List<Eye> eyes);

  /**
   * Divides the work into tasks, apart from those in {@link PlanDraft#furtherTasks}.
   *
   * @param eyes the eyes to compute: all of the plan's, those that reach one tile, or those that a
   *     repeated run (a series) must compute again
   */
  List<Task> tasks(TaskBudget budget, List<Eye> eyes);

  /**
   * Returns a smaller task like {@code task}, for timing. It has about {@code fraction} of the
   * work, and enough observers or rays to show what each further one costs. For a fraction of 0, it
   * is the smallest part of the sample that the same {@code seed} gives otherwise. By default the
   * task is returned whole, and is timed only for its first moments.
   */
  default Task sampleOf(TaskBudget budget, Task task, double fraction, long seed) {
    return task;
  }

  /** Estimates the costs of the analysis's own stages and files. */
  default LaterCosts laterCosts(PlanDraft draft, TaskYield tasks) {
    return LaterCosts.NONE;
  }

  /** Returns what the tasks do, in words for the progress line, such as "casting rays". */
  default String activity() {
    return "computing";
  }

  /**
   * Returns the function that runs a task. Each process creates one, and shares it among threads.
   * An engine may run a task twice, so the same task must always give the same output.
   */
  BiConsumer<Task, TaskContext> taskRunner(Scene scene);

  /**
   * Returns whether tasks emit records or aggregates as well as per-tile results. If so, a repeated
   * run (a series) cannot reuse stored tiles, because they contain only part of the result.
   */
  default boolean emitsRecords(Job job) {
    return false;
  }

  /** Returns the extra stages to run after the tasks' results have been merged by tile. */
  default List<Stage> stages(Job job) {
    return List.of();
  }

  /**
   * Post-processes a merged tile after the last stage, before its raster cells are written. It may
   * update the summary's aggregates, and derive per-cell values that several layers need.
   */
  default void finish(MergedTile tile) {}
}
