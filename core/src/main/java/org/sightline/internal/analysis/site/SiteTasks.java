package org.sightline.internal.analysis.site;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.tally.RunLengths;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.CellRuns;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TileKey;

/** Computes each candidate's and existing site's viewshed, and emits a record per tile. */
final class SiteTasks {
  // The names of the record tables. Each record is a CellRuns message, and the key of a viewshed's
  // record begins with the observer's index.
  static final String CANDIDATES = "candidates";
  static final String EXISTING = "existing";
  static final String VOIDS = "voids";

  // The names of two tally columns: the cells with terrain in any region, and the cells that any
  // candidate or existing site sees.
  static final String LAND = "land cells";
  static final String COVERABLE = "coverable cells";

  private static final int MAX_GROUPS = 64;

  private final Scene scene;
  private final int candidates;

  SiteTasks(Scene scene) {
    this.scene = scene;
    candidates = SiteAnalysis.detailsOf(scene.plan()).getCandidates();
  }

  /** Returns the viewshed tasks, plus tasks that only read the tiles that no viewshed reaches. */
  static List<Task> divide(TaskBudget budget, List<Eye> eyes) {
    List<Task> tasks = new ArrayList<>(new SweepTasks(budget).add(eyes).tasks());
    Set<Window> passed =
        tasks.stream()
            .flatMap(task -> task.getReliefList().stream())
            .map(key -> budget.tiling().window(Tile.of(key)))
            .collect(Collectors.toSet());
    tasks.addAll(
        LineJobs.reliefTasks(
            budget, tile -> !passed.contains(tile) && budget.region().touches(tile)));
    return tasks;
  }

  void run(Task task, TaskContext context) {
    if (task.getEyesCount() > 0) {
      Wavefront front = scene.wavefront(task, context);
      front.forEachTile(
          visit -> context.emit(visit.tile().key(), sweep(task, front, visit, context)));
      return;
    }
    for (TileKey key : task.getReliefList()) {
      Field surface = scene.terrain().surface(scene.tiling().window(Tile.of(key)));
      context.emit(key, newTally(task, Tile.of(key), surface, context));
      context.advance(surface.window().area());
      surface.recycle();
    }
  }

  /**
   * Creates a tile's tally. Exactly one task samples each tile for the report's hillshade, and that
   * task also records which of the tile's cells are voids.
   */
  private Tally newTally(Task task, Tile tile, Field surface, TaskContext context) {
    Tally tally = scene.newTally(task, tile, surface);
    if (TileVisit.samplesRelief(task, tile)) {
      Window window = scene.tiling().window(tile);
      BitSet cells = surface.voids(window);
      if (!cells.isEmpty()) {
        context.records().add(VOIDS, 0, ByteString.EMPTY, encode(window, cells));
      }
      cells.flip(0, window.cells());
      scene.region().restrict(cells, window);
      tally.maximum(LAND).put(cells, 1);
    }
    return tally;
  }

  private Tally sweep(Task task, Wavefront front, TileVisit visit, TaskContext context) {
    Window window = visit.window();
    Surface surface = Surface.read(scene.terrain(), visit.innerTerrain(), window);
    Tally tally = newTally(task, visit.tile(), surface.blockers(), context);
    for (EyeGeometry eye : visit.eyes()) {
      BitSet visible = front.look(visit, eye, surface, 0).visible();
      if (!visible.isEmpty()) {
        int index = eye.eye().getIndex();
        tally.maximum(COVERABLE).put(visible, 1);
        tally.aggregates().addVisibleArea(index, scene.grid().areas().of(window, visible));
        String table = index < candidates ? CANDIDATES : EXISTING;
        long group = (long) index * MAX_GROUPS / scene.plan().getObserverCount();
        context.records().add(table, group, RecordKeys.of(index, 0), encode(window, visible));
      }
    }
    surface.ground().recycle();
    return tally;
  }

  private static ByteString encode(Window tile, BitSet cells) {
    CellRuns.Builder runs = CellRuns.newBuilder().setTile(tile.toMessage());
    RunLengths.encode(cells, runs::addRuns);
    return runs.build().toByteString();
  }

  static CellRuns cellsOf(KeyedRecord record) {
    return Details.of(record, CellRuns.parser());
  }
}
