package org.sightline.internal.spi.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;

/**
 * A plan while it is being made, with its terrain and its eyes already known.
 *
 * @param overlays reads further rasters and shapes onto the analysis grid
 * @param eyes none if the analysis has no observers
 * @param targets none unless the analysis {@linkplain AnalysisInputs#targets has some}
 * @param furtherTasks takes functions that make tasks which need more than the eyes. They are
 *     called once the runner is known, and a series runs all of their tasks each time.
 */
public record PlanDraft(
    Plan.Builder plan,
    Overlays overlays,
    List<Eye> eyes,
    List<Eye> targets,
    Resources resources,
    List<Function<TaskBudget, List<Task>>> furtherTasks) {
  public static final int TILE_STEP = 64;
  private static final long MAXIMUM_TILE_CELLS = 1 << 28;
  // An engine runs a thread's steps side by side, and each holds a tile or its encoding.
  private static final int ENGINE_COPIES = 4;

  /** A draft that has no tasks yet. */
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

  public Tiling tiling() {
    return Tiling.of(plan);
  }

  /**
   * Refuses work whose temporary files would not fit. The disks of a cluster's workers are not
   * known.
   */
  public void requireTemporaryRoom(double bytes, String work, String remedy) {
    ExecutionOptions execution = job().getExecution();
    if (execution.getRunner() != Runner.DATAFLOW && execution.getFlinkMaster().isEmpty()) {
      TemporaryFiles.requireRoom(bytes, work, remedy);
    }
  }

  /** The box around all that the eyes reach. */
  public Window reach() {
    Window all =
        eyes.stream().map(eye -> Window.of(eye.getExtent())).reduce(Window.EMPTY, Window::union);
    if (all.isEmpty()) {
      throw new BadInputException(
          "No observer reaches the grid. Check their positions and azimuths, or raise --radius.");
    }
    return all;
  }

  /**
   * Sets the output, and the tile size: the one asked for, or else the largest up to the preferred
   * one that fits a task's memory.
   */
  public void tile(Window output, int preferredSize, int bytesPerCell) {
    tile(output, preferredSize, bytesPerCell, resources);
  }

  /** Like {@link #tile(Window, int, int)}, within the resources that something else has left. */
  public void tile(Window output, int preferredSize, int bytesPerCell, Resources resources) {
    ExecutionOptions execution = job().getExecution();
    // A tile that an eye's turning band touches is read with all of the band's rows.
    int band = eyes.stream().mapToInt(eye -> eye.getTurningBand().getHeight()).max().orElse(0);
    int size = execution.hasTileSize() ? execution.getTileSize() : preferredSize;
    int copies = execution.getRunner() == Runner.LOCAL ? 1 : ENGINE_COPIES;
    while (!execution.hasTileSize()
        && size > TILE_STEP
        && cellsHeld(output, size, band) * bytesPerCell * copies > resources.bytesPerTask()) {
      size /= 2;
    }
    long cells = cellsOf(output, size);
    if (cells > MAXIMUM_TILE_CELLS) {
      throw new BadInputException(
          "A tile may have "
              + Numbers.counted(MAXIMUM_TILE_CELLS, "cell")
              + " at most. Give a smaller --tile-size.");
    }
    long atOnce = Math.min(resources.threadsPerHeap(), 4 * (output.area() / cells + 1));
    long bytes = cellsHeld(output, size, band) * bytesPerCell * atOnce;
    if (bytes > resources.usableBytes()) {
      throw resources.tooLarge(
          "Work in tiles of " + size + " cells a side",
          (double) bytes,
          "Give a smaller --tile-size or fewer --threads");
    }
    plan.setOutput(output.toMessage()).setFirstTile(Tiling.of(output, size).first().toMessage());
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
}
