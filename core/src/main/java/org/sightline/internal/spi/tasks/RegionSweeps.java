package org.sightline.internal.spi.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.kernel.sweep.Wedges;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.Method;

/** Limits each eye's sweep to the cells that can hide a cell of the region. */
public final class RegionSweeps {
  private static final long MAX_CELLS_READ = 1 << 26;
  private static final int MIN_WORK_PER_CELL_READ = 4;
  private static final int READING_SIDE = 1024;

  private RegionSweeps() {}

  /**
   * Returns the eyes that reach the region, each with only the extent and directions that it needs.
   */
  public static List<Eye> of(List<Eye> eyes, Region region, Grid grid, Job job) {
    if (!region.isGiven()) {
      return eyes;
    }
    // Geodesics bend out of a wedge, and the other methods use cells beside the line of sight.
    boolean usesWedges = job.getSight().getMethod() == Method.EXACT && !grid.isInDegrees();
    List<Eye> limited = new ArrayList<>();
    for (Eye eye : eyes) {
      Reach reach = new Reach(eye, grid);
      List<Window> wanted =
          region.piecesOver(Window.of(eye.getExtent())).stream()
              .map(piece -> reach.partOf(piece.cells()))
              .filter(part -> !part.isEmpty())
              .toList();
      if (!wanted.isEmpty()) {
        Eye narrowed = SweepTasks.narrowed(eye, Window.around(wanted, part -> part));
        limited.add(usesWedges ? Wedges.toward(narrowed, wanted) : narrowed);
      }
    }
    return limited;
  }

  /**
   * Finds the lowest ground in each piece of the region, by which sweeps skip terrain that is too
   * low to hide it. The planner reads the whole region for that, so it does so only if the sweeps
   * that gain are much more work. An eye inside the region gains nothing, since the ground beside
   * it is wanted.
   *
   * @param swept the eyes as {@link #of} limited them
   */
  static void findLowestGround(PlanDraft draft, List<Eye> swept) {
    List<Window> pieces = draft.region().pieces();
    long cells = pieces.stream().mapToLong(Window::area).sum();
    double work =
        swept.stream()
            .filter(eye -> !draft.region().touches(Window.ofCell(eye.getColumn(), eye.getRow())))
            .mapToDouble(eye -> (double) Window.of(eye.getExtent()).area())
            .sum();
    if (cells == 0 || cells > MAX_CELLS_READ || work < MIN_WORK_PER_CELL_READ * (double) cells) {
      return;
    }
    try (TerrainReader terrain = new TerrainReader(draft.plan().getTerrain())) {
      Map<Window, Float> lowest = new ConcurrentHashMap<>();
      terrain.readConcurrently(pieces, piece -> lowest.put(piece, lowestIn(piece, terrain)));
      draft.plan().getRegionBuilder().addAllLowest(pieces.stream().map(lowest::get).toList());
    }
  }

  private static float lowestIn(Window piece, TerrainReader terrain) {
    // A building or a surface model may give a void an elevation, which could be any.
    float ofVoids = terrain.hasObstacles() ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
    float lowest = Float.POSITIVE_INFINITY;
    for (Window part : piece.split(READING_SIDE)) {
      for (float ground : terrain.ground(part).values()) {
        lowest = Math.min(lowest, Float.isNaN(ground) ? ofVoids : ground);
      }
    }
    return lowest;
  }
}
