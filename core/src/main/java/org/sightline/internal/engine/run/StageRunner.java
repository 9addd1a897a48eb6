package org.sightline.internal.engine.run;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.heap.HeapShare.TaskShare;
import org.sightline.internal.base.records.RecordBatcher;
import org.sightline.internal.base.records.RecordSorter;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.engine.series.KeptTiles;
import org.sightline.internal.io.raster.ReadingLog;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.Border;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.RecordBatch;
import org.sightline.internal.wire.RecordFile;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TileKey;

/** Runs an analysis's tasks and later stages, converting their inputs and outputs to messages. */
final class StageRunner {
  /** The name of the counter of DEM cells read. */
  static final String CELLS_READ = Aggregates.EFFORT + "cells_read";

  /** The name prefix of the counters of suspicious values found in input rasters. */
  static final String FINDING = "finding.";

  private static final long MAX_SORTING_BYTES = 64 << 20;

  private final Scene scene;
  private final WorkFolder work;
  private final Computation computation;
  // The analysis's stages after its tasks. The tasks are stage 0, so stage n is at index n - 1.
  private final List<Stage> stages;
  private final boolean givesRecords;
  private final KeptTiles keptTiles;
  private final Progress progress;
  private @Nullable BiConsumer<Task, TaskContext> taskRunner;

  /**
   * A task's input, and the consumers of its outputs.
   *
   * @param inward the horizons at tile borders, as computed by the previous round of tasks
   */
  record TaskPorts(
      Iterable<Border> inward,
      Consumer<Border> outward,
      Consumer<PartialTile> partials,
      Consumer<RecordBatch> records,
      Consumer<EncodedAggregates> aggregates) {}

  StageRunner(Scene scene, WorkFolder work, Computation computation, KeptTiles keptTiles) {
    this.scene = scene;
    this.work = work;
    this.computation = computation;
    stages = computation.stages(scene.job());
    givesRecords = computation.emitsRecords(scene.job());
    this.keptTiles = keptTiles;
    progress = Progress.of(work);
  }

  /** Creates the task runner lazily, since the process that launches a job may never run a task. */
  private synchronized BiConsumer<Task, TaskContext> taskRunner() {
    if (taskRunner == null) {
      taskRunner = computation.taskRunner(scene);
    }
    return taskRunner;
  }

  /**
   * Frees the data that the tasks shared, such as a copy of the whole terrain. The memory budget
   * gives that room to the later steps.
   */
  synchronized void endTasks() {
    taskRunner = null;
  }

  void runTask(Task task, TaskPorts ports) {
    // Counts of suspicious input values are stored with a tile, so that a later run that reuses the
    // tile still reports them. A task that emits records, such as table rows, may produce no tile,
    // so its counts go into the task's own statistics.
    BiConsumer<TileKey, Tally> tallies =
        (key, tally) -> {
          if (keptTiles.isComputed(key)
              && scene.region().touches(scene.tiling().window(Tile.of(key)))) {
            if (!givesRecords) {
              drainReadingLog(scene, tally.aggregates());
            }
            ports.partials().accept(tally.encode(key));
          }
        };
    RecordBatcher records =
        new RecordBatcher(givesRecords ? ports.records() : batch -> refuseUndeclared());
    Aggregates aggregates = new Aggregates();
    TaskContext context =
        new TaskContext(
            ports.inward(), ports.outward(), tallies, records, aggregates, progress::advance);
    work.recordingInputErrors(() -> taskRunner().accept(task, context));
    records.flush();
    if (givesRecords) {
      drainReadingLog(scene, aggregates);
      ports.aggregates().accept(aggregates.encode());
    } else if (aggregates.encode().getSerializedSize() > 0) {
      refuseUndeclared();
    }
  }

  private static void refuseUndeclared() {
    throw new IllegalStateException(
        "A task emitted records or aggregates, but its computation's emitsRecords() is false.");
  }

  /** Moves the counts of the cells read so far, and of their suspicious values, to {@code into}. */
  static void drainReadingLog(Scene scene, Aggregates into) {
    ReadingLog log = scene.terrain().log();
    into.count(CELLS_READ, log.drainCells());
    log.drainOwnFindings((finding, count) -> into.count(FINDING + finding, count));
  }

  /**
   * Merges one group of a tile's partial results, such as those of one random realization, and
   * converts it into that group's contribution to the tile's overall result.
   */
  PartialTile shareOf(int stage, Iterable<PartialTile> group) {
    MergedTile merged = MergedTile.of(scene, group);
    Stage.MergeAgain again = (Stage.MergeAgain) stages.get(stage - 1);
    return again.share().apply(merged.tally()).encode(merged.place().key());
  }

  void scan(int stage, Iterable<PartialTile> tile, Consumer<RecordBatch> batches) {
    RecordBatcher records = new RecordBatcher(batches);
    Stage.ScanTiles scanning = (Stage.ScanTiles) stages.get(stage - 1);
    work.recordingInputErrors(() -> scanning.scan().accept(MergedTile.of(scene, tile), records));
    records.flush();
  }

  RecordFile sort(int stage, Iterable<RecordBatch> group) {
    long bytes =
        Math.min(MAX_SORTING_BYTES, Resources.of(scene.plan()).bytesPerTask(TaskShare.SORTING));
    return new RecordSorter(work.records(), bytes).sort(stage, group);
  }

  /** Makes a decision, and passes each file that it may have stored to {@code written}. */
  void decide(int stage, Records records, Consumer<Location> written) {
    work.recordingInputErrors(
        () -> ((Stage.Decide) stages.get(stage - 1)).decision().accept(scene, records));
    scene.decisions().filesUnder().forEach(written);
    if (scene.plan().hasSeries()) {
      Location state = Location.of(scene.plan().getResultFolder()).child(StateChecksums.FOLDER);
      state.children().stream().filter(Location::isFile).forEach(written);
    }
  }
}
