package org.sightline.internal.terrain;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sightline.BadInputException;
import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Window;
import org.sightline.internal.raster.RasterGroups;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.text.Numbers;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.TerrainPlan;

/**
 * Compares surface models with the ground before any work is done, in samples of the cells that the
 * job will read.
 */
public final class SurfaceCheck {
  // A sample is a lattice of square patches.
  private static final int PATCH = 12;
  private static final int MOST_PATCHES_A_SIDE = 8;
  private static final int FEWEST_PATCHES_A_SIDE = 3;
  // Two models of the same bare ground may differ by so many metres.
  private static final double NOISE = 0.5;
  // What is more than so many metres above the ground is a bush at least.
  private static final double SCREEN = 2;

  private final TerrainPlan plan;
  private final TerrainReader terrain;
  private final Inputs inputs;
  private final Window needed;

  private SurfaceCheck(TerrainPlan plan, TerrainReader terrain, Overlays overlays) {
    this.plan = plan;
    this.terrain = terrain;
    inputs = overlays.inputs();
    needed = overlays.needed().intersection(terrain.grid().bounds());
  }

  /** Refuses a model that lies mostly under the ground, and warns of what else looks wrong. */
  static void run(TerrainPlan plan, Overlays overlays) {
    if (plan.getSurfaceModelsCount() > 0) {
      try (TerrainReader terrain = new TerrainReader(plan)) {
        SurfaceCheck check = new SurfaceCheck(plan, terrain, overlays);
        plan.getSurfaceModelsList().forEach(check::checkLevel);
        check.checkCoverage();
      }
    }
  }

  /** Warns if a surface that is hardly above the ground hides many targets of this height. */
  public static void warnOfLowCover(TerrainPlan plan, Overlays overlays, double targetHeight) {
    if (plan.getSurfaceModelsCount() > 0 && plan.getStandOnGround() && targetHeight < NOISE) {
      try (TerrainReader terrain = new TerrainReader(plan)) {
        new SurfaceCheck(plan, terrain, overlays).checkLowCover(targetHeight);
      }
    }
  }

  private void checkLevel(RasterPlan model) {
    int side =
        Math.max(
            FEWEST_PATCHES_A_SIDE,
            (int) (MOST_PATCHES_A_SIDE / Math.sqrt(plan.getSurfaceModelsCount())));
    Window cells = RasterGroups.footprintOnGrid(model, terrain.grid()).intersection(needed);
    double[] heights =
        Arrays.stream(sample(cells, side, terrain.mosaic(model)::read))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (heights.length == 0) {
      return;
    }
    double under = share(heights, height -> height < -NOISE);
    double median = heights[heights.length / 2];
    if (under > 0.5) {
      throw new BadInputException(
          model.getName()
              + " lies under the ground in "
              + percent(under)
              + " of the cells compared, typically by "
              + metres(-median)
              + ", so it is no surface model of this DEM. If it has heights above the ground, give it as --buildings."
              + " If it is the ground model, swap --dem and --surface. Otherwise check that both have one unit and one vertical datum.");
    }
    double sunk = share(heights, height -> height < -SCREEN);
    if (sunk > 0.02 && sunk > 5 * share(heights, height -> height > SCREEN)) {
      inputs.note(
          model.getName()
              + " is well under the ground in "
              + percent(sunk)
              + " of the cells compared, and hardly anywhere above it. If it is the ground model, swap --dem and --surface.");
    }
    double lowest = heights[heights.length / 100];
    if (lowest > SCREEN) {
      inputs.note(
          model.getName()
              + " is "
              + metres(lowest)
              + " or more above the ground nearly everywhere. Unless all of it is built on or wooded, check that it has the DEM's unit and vertical datum.");
    }
  }

  private void checkCoverage() {
    double[] heights = sample(needed, MOST_PATCHES_A_SIDE, terrain::surfaceModels);
    double lacking = share(heights, Double::isNaN);
    if (lacking > 0.02) {
      inputs.note(
          "--surface has no value in about "
              + percent(lacking)
              + " of the land around the job, which is taken to be bare.");
    }
  }

  private void checkLowCover(double targetHeight) {
    double[] heights = sample(needed, MOST_PATCHES_A_SIDE, terrain::surfaceModels);
    double grassy = share(heights, height -> height > targetHeight + 0.001 && height < NOISE);
    if (grassy > 0.1) {
      inputs.note(
          "In about "
              + percent(grassy)
              + " of the cells, --surface is less than "
              + metres(NOISE)
              + " above the ground, yet hides a target of "
              + metres(targetHeight)
              + " that stands there. If that is grass, a slope or noise, give a greater --target-height, or --stand-on surface.");
    }
  }

  /**
   * The heights of a model above the land in some patches of a window, with NaN where it has none.
   */
  private double[] sample(Window cells, int side, Function<Window, Field> model) {
    if (cells.isEmpty()) {
      return new double[0];
    }
    int across = Math.min(side, (cells.width() + PATCH - 1) / PATCH);
    int down = Math.min(side, (cells.height() + PATCH - 1) / PATCH);
    Queue<double[]> found = new ConcurrentLinkedQueue<>();
    terrain.readAtOnce(
        Cell.allIn(new Window(0, 0, across, down)),
        place -> {
          int column =
              cells.column() + (int) ((place.column() + 0.5) * cells.width() / across) - PATCH / 2;
          int row = cells.row() + (int) ((place.row() + 0.5) * cells.height() / down) - PATCH / 2;
          Window patch = new Window(column, row, PATCH, PATCH).intersection(cells);
          float[] ground = terrain.ground(patch).values();
          float[] surface = model.apply(patch).values();
          found.add(
              IntStream.range(0, ground.length)
                  .filter(i -> isLand(ground[i]))
                  .mapToDouble(i -> surface[i] - ground[i])
                  .toArray());
        });
    return found.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** A surface model may well have depths or voids where the ground has been raised to the sea. */
  private boolean isLand(float ground) {
    return plan.getGround().hasSeaLevel()
        ? ground > (float) plan.getGround().getSeaLevel()
        : !Float.isNaN(ground);
  }

  private static double share(double[] heights, DoublePredicate test) {
    return (double) Arrays.stream(heights).filter(test).count() / Math.max(1, heights.length);
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static String metres(double length) {
    return Numbers.readable(Numbers.significant(length, 2)) + " m";
  }
}
