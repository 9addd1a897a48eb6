package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.wire.Task;

/**
 * One part of what the workers do. A stage begins when all that it reads is complete. The tiles
 * that are left after the last stage are painted into the layers, and the records of all stages are
 * there for the result's files.
 *
 * <p>An engine may repeat any call, so each must give the same for the same arguments.
 */
public sealed interface Stage {
  /**
   * Runs tasks: those of the plan if it is the first stage, and otherwise those of the decision
   * just before it. Their tallies are merged by tile, and replace the tiles of earlier stages.
   *
   * @param runner makes what runs a task. Each process calls it once, and shares it among threads.
   * @param givesRecords whether the tasks give records or aggregates apart from their tallies
   */
  record RunTasks(Function<Scene, BiConsumer<Task, TaskContext>> runner, boolean givesRecords)
      implements Stage {}

  /**
   * Merges tiles a second time, where the stage before kept several groups of each tile apart.
   *
   * @param share turns one group's merged tally into its share of the whole tile's
   */
  record MergeAgain(UnaryOperator<Tally> share) implements Stage {}

  /** Gives records from each merged tile, and leaves the tiles as they are. */
  record ScanTiles(BiConsumer<MergedTile, RecordSink> scan) implements Stage {}

  /**
   * Runs on one worker, with all records so far. It may store files at {@link Scene#decided} for
   * all that comes later.
   *
   * @param decision returns the tasks of the next stage, or none if that is not {@link RunTasks}
   */
  record Decide(BiFunction<Scene, Records, List<Task>> decision) implements Stage {}

  /**
   * Whether all that these stages find is in the tiles of their one round of tasks. Only then can a
   * series keep those tiles in place of running the tasks again.
   */
  static boolean areTileByTile(List<Stage> stages) {
    return stages.get(0) instanceof RunTasks first
        && !first.givesRecords()
        && stages.stream().skip(1).noneMatch(RunTasks.class::isInstance);
  }
}
