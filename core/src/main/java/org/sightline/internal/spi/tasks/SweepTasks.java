package org.sightline.internal.spi.tasks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare.TaskShare;
import org.sightline.internal.kernel.sweep.EyeTasks;
import org.sightline.internal.kernel.sweep.Quadrant;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.kernel.sweep.Wedges;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.Wedge;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.SightOptions.Method;

/**
 * Divides a job's visibility sweeps into tasks. With many eyes, it forms the {@link EyeGroups} that
 * need the fewest tile visits, since each visit reads a tile and emits a result. With few eyes, it
 * keeps workers busy by cutting each quadrant into square regions that run outward in successive
 * waves (rounds of tasks), or, if there are many workers, into independent {@link Wedges}.
 */
public final class SweepTasks {
  private static final int TASKS_PER_WORKER = 4;
  private static final int MAX_GROUP_SIZE = 2048;
  // Limits a job to 31 waves (sequential rounds of tasks), whatever the size of the grid.
  private static final int MAX_REGIONS_PER_SIDE = 16;
  // The minimum side, in tiles, of the square region that one task sweeps. Smaller regions need
  // more sequential rounds of tasks, and a round costs almost nothing on local threads but a large
  // fraction of a second on a Beam engine.
  private static final int LOCAL_REGION_TILES = 2;
  private static final int ENGINE_REGION_TILES = 4;
  // With this many workers, most would be idle while tasks wait for the tiles nearer the eye. So
  // independent wedges (ranges of directions) are faster, although they read some tiles again.
  private static final int MIN_WORKERS_FOR_WEDGES = 8;

  private static final int MIN_CELLS_FOR_LARGE_TILES = 1 << 24;
  private static final int MAX_CELLS_OF_SMALL_REGION = 1 << 20;
  private static final int BORDER_BYTES_PER_CELL = 32;
  // The heap bytes that a task, and each eye in it, occupy when the task list is loaded again.
  private static final int BYTES_PER_TASK = 200;
  private static final int BYTES_PER_EYE = 240;
  // A task's memory per tile cell for the elevations, the sweep's copies of them by rows and by
  // columns, their quadtree of maxima, and cell bit sets.
  private static final int TERRAIN_BYTES_PER_CELL = 28;

  private final TaskBudget budget;
  private final Tiling tiling;
  private final List<Task> tasks = new ArrayList<>();
  private final Set<Tile> sampled = new HashSet<>();
  private int chains;

  public SweepTasks(TaskBudget budget) {
    this.budget = budget;
    this.tiling = budget.tiling();
  }

  /** Sets the output extent and tile size, given the analysis's own memory per cell of a task. */
  public static void tile(PlanDraft draft, int bytesPerCell) {
    Window reach = draft.reach();
    tile(draft, draft.plan().hasRegion() ? draft.region().box() : reach, bytesPerCell);
  }

  /** Like {@link #tile(PlanDraft, int)}, for an output that extends beyond the observers' range. */
  public static void tile(PlanDraft draft, Window output, int bytesPerCell) {
    boolean wang = draft.job().getSight().getMethod() == Method.WANG;
    List<Eye> swept = RegionSweeps.of(draft.eyes(), draft.region(), draft.grid(), draft.job());
    if (swept.isEmpty()) {
      draft.warn(
          "The region is out of every observer's reach, so nothing in it is seen. Check the region, or raise --radius.");
    }
    RegionSweeps.findLowestGround(draft, swept);
    boolean vast =
        swept.stream().mapToLong(eye -> Window.of(eye.getExtent()).area()).average().orElse(0)
                > MIN_CELLS_FOR_LARGE_TILES
            || (draft.eyes().size() < 8
                && output.intersection(draft.region().box()).area() > MIN_CELLS_FOR_LARGE_TILES);
    // Wang's method traces lines of sight to the tile's edge, so it is faster on small tiles. The
    // other methods gain from large tiles, which hand on fewer horizons and read fewer margins.
    // Most of the terrain around a small region is skipped, so those costs dominate there too.
    boolean smallRegion = draft.region().box().area() <= MAX_CELLS_OF_SMALL_REGION;
    int preferred = wang ? 256 : vast || smallRegion ? 1024 : 512;
    draft.tile(output, preferred, TERRAIN_BYTES_PER_CELL + bytesPerCell + (wang ? 9 : 0));
  }

  /** Returns the number of tasks needed to keep all workers busy. */
  public static int wanted(TaskBudget budget) {
    return budget.wantedTasks(TASKS_PER_WORKER);
  }

  /** Adds tasks that sweep each eye once. */
  public SweepTasks add(List<Eye> eyes) {
    return add(eyes, List.of(Task.getDefaultInstance()), MAX_GROUP_SIZE, "Give fewer observers");
  }

  /**
   * Adds tasks that sweep each eye once for each template task in {@code patterns}.
   *
   * @param patterns template tasks, with only the variant count and the analysis's details set
   * @param maxGroupSize the maximum number of eyes in one task
   * @param remedy the advice for the user if the tasks do not fit in memory
   */
  public SweepTasks add(List<Eye> eyes, List<Task> patterns, int maxGroupSize, String remedy) {
    List<Eye> reaching =
        reaching(RegionSweeps.of(eyes, budget.region(), budget.grid(), budget.job()));
    long fitting =
        Math.min(maxGroupSize, maxEyesInMemory(reaching, patterns.get(0), budget.resources()));
    long busy = (long) reaching.size() * patterns.size() / wanted(budget);
    List<List<Eye>> groups =
        EyeGroups.byTile(reaching, tiling, Math.max(1, Math.min(fitting, busy)));
    if (busy > 1) {
      // A group of eyes that spans tiles gets one task per quadrant, so it can be larger and still
      // keep the workers busy. It is only twice as large, not four times, because quadrants differ
      // in size and those outside the grid get no task.
      List<List<Eye>> regions = EyeGroups.byRegion(reaching, Math.min(fitting, 2 * busy));
      double listed =
          (double) patterns.size() * Quadrant.values().length * BYTES_PER_EYE * reaching.size();
      if (visitsByQuadrant(regions) < visits(groups) && budget.memory().tryReserve(listed)) {
        addByQuadrant(regions, patterns);
        return this;
      }
    }
    long whole = (long) groups.size() * patterns.size();
    // The memory for each eye's first task was already counted when the eye was read.
    double repeated =
        (patterns.size() - 1.0)
            * (BYTES_PER_TASK * (double) groups.size() + BYTES_PER_EYE * (double) eyes.size());
    budget.memory().reserve(repeated, "The job's tasks", remedy);
    for (List<Eye> group : groups) {
      Window tiles = tilesOf(group);
      for (Task pattern : patterns) {
        Task.Builder task = pattern.toBuilder().addAllEyes(group);
        if (whole >= wanted(budget)) {
          add(task.setQuadrants(Quadrant.ALL).setChain(chains++), tiles);
        } else if (suitsWedges(group)) {
          addWedges(task, (double) wanted(budget) / (double) (2 * whole * tiles.area()));
        } else {
          long regions = budget.allowsWaves() ? wanted(budget) / (2 * whole) : 1;
          addQuadrants(task, tiles, (int) Math.max(1, Math.min(MAX_REGIONS_PER_SIDE, regions)));
        }
      }
    }
    return this;
  }

  /** Adds one task for each whole quadrant of each eye, as {@link Wavefront#skyline} needs. */
  public SweepTasks addWholeQuadrants(List<Eye> eyes, Task pattern) {
    // The skyline may lie beyond the cells that a series has narrowed an eye to.
    List<Eye> whole =
        eyes.stream()
            .map(
                eye ->
                    eye.toBuilder()
                        .setExtent(Reach.extent(eye.toBuilder(), budget.grid()).toMessage())
                        .build())
            .toList();
    for (List<Eye> alone : EyeGroups.byTile(reaching(whole), tiling, 1)) {
      addQuadrants(pattern.toBuilder().addAllEyes(alone), tilesOf(alone), 1);
    }
    return this;
  }

  public List<Task> tasks() {
    return tasks;
  }

  private Window tilesOf(List<Eye> eyes) {
    return Window.around(eyes, eye -> tiling.tilesOver(Window.of(eye.getExtent())));
  }

  private Window tilesOf(List<Eye> eyes, Quadrant quadrant) {
    return Window.around(eyes, eye -> EyeTasks.tilesOf(eye, quadrant, tiling));
  }

  private long visits(List<List<Eye>> groups) {
    return groups.stream().mapToLong(group -> tilesOf(group).area()).sum();
  }

  private long visitsByQuadrant(List<List<Eye>> groups) {
    long visits = 0;
    for (Quadrant quadrant : Quadrant.values()) {
      visits += groups.stream().mapToLong(group -> tilesOf(group, quadrant).area()).sum();
    }
    return visits;
  }

  /** Returns the eyes that have cells to sweep, without the columns that only tables need. */
  private static List<Eye> reaching(List<Eye> eyes) {
    return eyes.stream()
        .filter(eye -> !Window.of(eye.getExtent()).isEmpty())
        .map(
            eye ->
                eye.getKeptColumnsCount() == 0 ? eye : eye.toBuilder().clearKeptColumns().build())
        .toList();
  }

  /** Returns whether a task that was planned for other workers fits in the memory of these. */
  public static boolean fits(Task task, Resources resources) {
    return task.getQuadrants() == 0
        || task.getEyesCount() <= maxEyesInMemory(task.getEyesList(), task, resources);
  }

  /** Returns how many eyes one task can sweep, given the memory for their tile-edge horizons. */
  private static long maxEyesInMemory(List<Eye> eyes, Task pattern, Resources resources) {
    long borderBytes = 1;
    for (Eye eye : eyes) {
      long around = (long) eye.getExtent().getWidth() + eye.getExtent().getHeight();
      borderBytes = Math.max(borderBytes, BORDER_BYTES_PER_CELL * around);
    }
    long allowed = resources.bytesPerTask(TaskShare.BORDERS);
    return Math.max(1, allowed / borderBytes / EyeTasks.passes(pattern));
  }

  private void addByQuadrant(List<List<Eye>> groups, List<Task> patterns) {
    for (List<Eye> group : groups) {
      for (Task pattern : patterns) {
        Task.Builder task = pattern.toBuilder().addAllEyes(group);
        for (Quadrant quadrant : Quadrant.values()) {
          task.setQuadrants(1 << quadrant.number()).setChain(chains++);
          add(task, tilesOf(group, quadrant));
        }
      }
    }
  }

  private boolean suitsWedges(List<Eye> group) {
    Runner runner = budget.job().getExecution().getRunner();
    return (runner == Runner.FLINK || runner == Runner.DATAFLOW)
        && budget.resources().parallelism() >= MIN_WORKERS_FOR_WEDGES
        && group.size() == 1
        && budget.job().getSight().getMethod() == Method.EXACT
        && !budget.grid().isInDegrees();
  }

  private void addWedges(Task.Builder task, double wedgesPerTile) {
    for (Quadrant quadrant : Quadrant.values()) {
      Window tiles = tilesOf(task.getEyesList(), quadrant);
      task.setQuadrants(1 << quadrant.number()).setTiles(tiles.toMessage()).clearWedge();
      // Limit the number of wedges (ranges of directions from the eye), because a wedge much
      // thinner than a tile must read as many tiles as a wider one.
      double count =
          Math.min(wedgesPerTile * (double) tiles.area(), (tiles.width() + tiles.height()) / 3.0);
      for (Wedge wedge :
          Wedges.divide(visitsOf(budget, task), quadrant, (int) Math.max(1, Math.round(count)))) {
        add(task.setWedge(wedge).setChain(chains++), tiles);
      }
    }
  }

  static List<TileVisit> visitsOf(TaskBudget budget, Task.Builder task) {
    return TileVisit.allOf(
        task.build(),
        budget.tiling(),
        budget.grid(),
        budget.grid().curvature(budget.job().getSight()));
  }

  /** Sets a task's work and prepared cells from the tiles that it sweeps. */
  static void measure(Task.Builder task, List<TileVisit> tiles) {
    task.setWork(tiles.stream().mapToLong(TileVisit::work).sum() * EyeTasks.passes(task.build()))
        .setPreparedCells(tiles.stream().mapToLong(tile -> tile.terrain().area()).sum());
  }

  private void addQuadrants(Task.Builder task, Window tiles, int regionsASide) {
    Tile home = tiling.tileAt(task.getEyes(0).getColumn(), task.getEyes(0).getRow());
    int widest = Math.max(home.column() + 1 - tiles.column(), tiles.endColumn() - home.column());
    int tallest = Math.max(home.row() + 1 - tiles.row(), tiles.endRow() - home.row());
    boolean local = budget.job().getExecution().getRunner() == Runner.LOCAL;
    int side =
        Math.max(
            local ? LOCAL_REGION_TILES : ENGINE_REGION_TILES,
            (Math.max(widest, tallest) - 1) / regionsASide + 1);
    for (Quadrant quadrant : Quadrant.values()) {
      task.setQuadrants(1 << quadrant.number()).setChain(chains++);
      for (Tile region : Tile.allIn(new Window(0, 0, regionsASide, regionsASide))) {
        int column = quadrant.stepX > 0 ? region.column() * side : 1 - (region.column() + 1) * side;
        int row = quadrant.stepY > 0 ? region.row() * side : 1 - (region.row() + 1) * side;
        add(
            task.setWave(region.column() + region.row()),
            new Window(home.column() + column, home.row() + row, side, side).intersection(tiles));
      }
    }
  }

  private void add(Task.Builder task, Window tiles) {
    task.setTiles(tiles.toMessage()).clearRelief();
    List<TileVisit> visits = visitsOf(budget, task);
    for (TileVisit visit : visits) {
      if (budget.region().touches(visit.window()) && sampled.add(visit.tile())) {
        task.addRelief(visit.tile().key());
      }
    }
    measure(task, visits);
    if (task.getWork() > 0) {
      tasks.add(task.build());
    }
  }

  /** Returns the eye with its extent clipped to the bounding box of the eye and {@code wanted}. */
  public static Eye narrowed(Eye eye, Window wanted) {
    Window between = wanted.union(Window.ofCell(eye.getColumn(), eye.getRow()));
    return eye.toBuilder()
        .setExtent(between.intersection(Window.of(eye.getExtent())).toMessage())
        .build();
  }
}
