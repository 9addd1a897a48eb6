package org.sightline.internal.spi.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;

/**
 * A run's plan under construction, after the terrain is chosen and the observers are placed.
 *
 * @param overlays reads additional rasters and shapes onto the analysis grid
 * @param eyes the placed observers, or an empty list if the analysis has none
 * @param targets the placed {@linkplain AnalysisInputs#targets targets}, if any
 * @param furtherTasks a mutable list of factories for tasks that depend on more than the eyes. They
 *     are called once the runner is known, and a repeated run (a series) never reuses their
 *     results.
 */
public record PlanDraft(
    Plan.Builder plan,
    Overlays overlays,
    List<Eye> eyes,
    List<Eye> targets,
    Resources resources,
    List<Function<TaskBudget, List<Task>>> furtherTasks) {
  public static final int TILE_STEP = 64;
  private static final long MAX_TILE_CELLS = 1 << 28;
  // The copies of a tile that each thread holds on a Beam runner, because pipeline steps run
  // concurrently, and each keeps a tile or its encoding in memory.
  private static final int ENGINE_COPIES = 4;

  public PlanDraft(
      Plan.Builder plan,
      Overlays overlays,
      List<Eye> eyes,
      List<Eye> targets,
      Resources resources) {
    this(plan, overlays, eyes, targets, resources, new ArrayList<>());
  }

  public Job job() {
    return plan.getJob();
  }

  public Grid grid() {
    return overlays.grid();
  }

  public Inputs inputs() {
    return overlays.inputs();
  }

  public Region region() {
    return new Region(plan.getRegion());
  }

  public Tiling tiling() {
    return Tiling.of(plan);
  }

  /** Returns the bounding box of all cells within any observer's radius and azimuths. */
  public Window reach() {
    Window all = Window.around(eyes, eye -> Window.of(eye.getExtent()));
    Checks.require(
        !all.isEmpty(),
        "No cell of the DEM is within range of any observer. Check the observers' positions and azimuths, or raise --radius.");
    return all;
  }

  /**
   * Sets the output extent and the tile size. A region's box replaces {@code output}. Unless the
   * job specifies a size, {@code preferredSize} is halved until a tile fits in a task's memory.
   */
  public void tile(Window output, int preferredSize, int bytesPerCell) {
    tile(output, preferredSize, bytesPerCell, resources);
  }

  /** Like {@link #tile(Window, int, int)}, but with {@code resources} as the memory limit. */
  public void tile(Window output, int preferredSize, int bytesPerCell, Resources resources) {
    ExecutionOptions execution = job().getExecution();
    // Sightlines may reach a region from anywhere, so the tiles then cover the whole grid.
    Window covered = plan.hasRegion() ? grid().bounds() : output;
    // On a grid in degrees, geodesics near due east or west curve through a band of extra rows,
    // which are read along with any tile that the band touches.
    int band = eyes.stream().mapToInt(eye -> eye.getTurningBand().getHeight()).max().orElse(0);
    int size = execution.hasTileSize() ? execution.getTileSize() : preferredSize;
    int copies = execution.getRunner() == Runner.LOCAL ? 1 : ENGINE_COPIES;
    while (!execution.hasTileSize()
        && size > TILE_STEP
        && cellsHeld(covered, size, band) * bytesPerCell * copies > resources.bytesPerTask()) {
      size /= 2;
    }
    long cells = cellsOf(covered, size);
    String limit = Numbers.counted(MAX_TILE_CELLS, "cell");
    Checks.require(
        cells <= MAX_TILE_CELLS,
        "A tile may have " + limit + " at most. Give a smaller --tile-size.");
    long atOnce = Math.min(resources.threadsPerHeap(), 4 * (covered.area() / cells + 1));
    long bytes = cellsHeld(covered, size, band) * bytesPerCell * atOnce;
    resources.requireRoom(
        "Work in tiles of " + size + " cells a side",
        (double) bytes,
        "Give a smaller --tile-size or fewer --threads");
    plan.setOutput(plan.hasRegion() ? plan.getRegion().getBox() : output.toMessage())
        .setFirstTile(Tiling.of(output, size).first().toMessage());
  }

  private static long cellsHeld(Window output, int size, int furtherRows) {
    return cellsOf(output, size) + (long) Math.min(size, output.width()) * furtherRows;
  }

  private static long cellsOf(Window output, int size) {
    return Tiling.of(output, size).window(new Tile(0, 0)).area();
  }

  public Warnings warnings() {
    return inputs().warnings();
  }

  public void warn(String warning) {
    warnings().add(warning);
  }
}
