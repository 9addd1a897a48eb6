package org.sightline.internal.spi.tasks;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.Azimuths;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TileKey;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.SightOptions.North;

/** Option handling and planning shared by analyses that trace single lines. */
public final class LineJobs {
  private static final int TILE = 512;
  private static final int BYTES_PER_CELL = 16;
  private static final int MAX_TILES_PER_TASK = 16;

  private LineJobs() {}

  /** Sets the defaults: azimuths are from true north, and the DEM's own cells are preferred. */
  public static void addDefaults(Job.Builder job) {
    GridChooser.preferOwnCells(job.getTerrainBuilder());
    if (job.getSight().getNorth() == North.NORTH_DEFAULT) {
      job.getSightBuilder().setNorth(North.TRUE);
    }
  }

  /** Throws if the job asks for XDraw, because single lines are always traced exactly. */
  public static void check(Job job) {
    require(
        job.getSight().getMethod() != Method.XDRAW,
        "--method xdraw applies only to maps of visibility. This analysis traces single lines, which are always exact. Omit the option.");
  }

  /** Sets the extent of the report's map, and warns of options that cannot take effect. */
  public static void plan(PlanDraft draft, Window shown) {
    draft.tile(shown, TILE, BYTES_PER_CELL);
    if (draft.job().getSight().getMethod() == Method.WANG) {
      draft.warn("--method wang has no effect, because this analysis traces single lines.");
    }
    warnOfUnknownNorth(draft, draft.job().getSight().getNorth());
  }

  /** Warns if azimuths are wanted from true north, and the DEM's CRS cannot locate it. */
  public static void warnOfUnknownNorth(PlanDraft draft, North north) {
    if (new Azimuths(draft.grid(), north).lackTrueNorth()) {
      draft.warn(
          "True north is unknown for this DEM, so azimuths are measured from grid north. Give its"
              + " CRS with --crs, or give --north grid to accept this.");
    }
  }

  /** Returns tasks that only sample the {@code wanted} tiles for the report's hillshade. */
  public static List<Task> reliefTasks(TaskBudget budget, Predicate<Window> wanted) {
    Tiling tiling = budget.tiling();
    List<Tile> tiles =
        tiling.tiles().stream().filter(tile -> wanted.test(tiling.window(tile))).toList();
    int each = Math.max(1, Math.min(MAX_TILES_PER_TASK, tiles.size() / budget.wantedTasks(2)));
    List<Task> tasks = new ArrayList<>();
    for (int first = 0; first < tiles.size(); first += each) {
      Task.Builder task = Task.newBuilder();
      for (Tile tile : tiles.subList(first, Math.min(tiles.size(), first + each))) {
        task.addRelief(tile.key()).setWork(task.getWork() + tiling.window(tile).area());
      }
      tasks.add(task.build());
    }
    return tasks;
  }

  /** Samples elevations for the report's hillshade in the tiles assigned to the task, if any. */
  public static void sampleRelief(Scene scene, Task task, TaskContext context) {
    for (TileKey key : task.getReliefList()) {
      Tile tile = Tile.of(key);
      Window window = scene.tiling().window(tile);
      Field surface = scene.terrain().surface(window);
      Tally tally = scene.newTally(task, tile, surface);
      tally.aggregates().relief().forEach(context.aggregates()::addRelief);
      surface.recycle();
      context.advance(window.area());
    }
  }

  /** Returns the typical nanoseconds to trace a line across one grid line. Geodesics are slower. */
  public static double nanosPerCrossing(Grid grid) {
    return grid.isInDegrees() ? 30 : 2;
  }
}
