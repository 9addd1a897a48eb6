package org.sightline.internal.model.terrain;

import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.TerrainPlan;

/** Checks surface models against the DEM during planning, on a sample of the cells to be read. */
public final class SurfaceCheck {
  // The check samples evenly spaced square patches of the grid. This is a patch's side, in cells.
  private static final int PATCH = 12;
  private static final int MAX_PATCHES_PER_SIDE = 8;
  private static final int MIN_PATCHES_PER_SIDE = 3;
  // The tolerance, in metres, between two models of the same bare ground.
  private static final double NOISE = 0.5;
  // A surface more than this many metres above the ground is a real object, and not noise.
  private static final double SCREEN = 2;
  // The height in metres that tall grass, or rounding to whole metres, can add to a surface.
  private static final double GRASS = 1;
  private static final double GRAZING = 0.001;

  private final TerrainPlan plan;
  private final TerrainReader terrain;
  private final Warnings warnings;
  private final Window needed;

  /**
   * One sampled cell, with values in metres.
   *
   * @param height the surface model's height above the ground, or NaN if the model has no value
   * @param rise the ground's rise from the cell's centre to its highest corner
   */
  private record Sample(double height, double rise) {
    static Sample at(int column, int row, Field ground, Field surface) {
      double across = Math.abs(ground.at(column + 1, row) - ground.at(column - 1, row));
      double down = Math.abs(ground.at(column, row + 1) - ground.at(column, row - 1));
      return new Sample(surface.at(column, row) - ground.at(column, row), (across + down) / 4);
    }
  }

  private SurfaceCheck(TerrainPlan plan, TerrainReader terrain, Overlays overlays) {
    this.plan = plan;
    this.terrain = terrain;
    warnings = overlays.inputs().warnings();
    needed = overlays.needed().intersection(terrain.grid().bounds());
  }

  /** Throws if a surface model is mostly below the DEM, and warns of other suspicious values. */
  static void run(TerrainPlan plan, Overlays overlays) {
    if (plan.getSurfaceModelsCount() > 0) {
      try (TerrainReader terrain = new TerrainReader(plan)) {
        SurfaceCheck check = new SurfaceCheck(plan, terrain, overlays);
        plan.getSurfaceModelsList().forEach(check::checkLevel);
        check.checkCoverage();
      }
    }
  }

  /** Warns if grass or noise in the surface model would hide many targets of the given height. */
  public static void warnOfLowCover(TerrainPlan plan, Overlays overlays, double targetHeight) {
    if (plan.getSurfaceModelsCount() > 0 && plan.getStandOnGround()) {
      try (TerrainReader terrain = new TerrainReader(plan)) {
        new SurfaceCheck(plan, terrain, overlays).checkLowCover(targetHeight);
      }
    }
  }

  private void checkLevel(RasterPlan model) {
    int fitting = (int) (MAX_PATCHES_PER_SIDE / Math.sqrt(plan.getSurfaceModelsCount()));
    int side = Math.max(MIN_PATCHES_PER_SIDE, fitting);
    Window cells = RasterGroups.footprintOnGrid(model, terrain.grid()).intersection(needed);
    List<Sample> samples =
        sample(cells, side, terrain.mosaic(model)::read).stream()
            .filter(cell -> !Double.isNaN(cell.height))
            .sorted(Comparator.comparingDouble(Sample::height))
            .toList();
    if (samples.isEmpty()) {
      return;
    }
    double under = share(samples, cell -> cell.height < -NOISE);
    double median = samples.get(samples.size() / 2).height;
    if (under > 0.5) {
      throw new BadInputException(
          model.getName()
              + " lies under the ground in "
              + percent(under)
              + " of the cells compared, typically by "
              + metres(-median)
              + ", so it cannot be a surface model for this DEM. If it has heights above the ground, give it as --buildings."
              + " If it is the ground model, swap --dem and --surface. Otherwise check that both have the same unit and vertical datum.");
    }
    double sunk = share(samples, cell -> cell.height < -SCREEN);
    if (sunk > 0.02 && sunk > 5 * share(samples, cell -> cell.height > SCREEN)) {
      warnings.add(
          model.getName()
              + " is well under the ground in "
              + percent(sunk)
              + " of the cells compared, and hardly anywhere above it. If it is the ground model, swap --dem and --surface.");
    }
    double lowest = samples.get(samples.size() / 100).height;
    if (lowest > SCREEN) {
      warnings.add(
          model.getName()
              + " is "
              + metres(lowest)
              + " or more above the ground nearly everywhere. Unless all of it is built on or wooded, check that it has the DEM's unit and vertical datum.");
    }
  }

  private void checkCoverage() {
    List<Sample> samples = sample(needed, MAX_PATCHES_PER_SIDE, terrain::surfaceModels);
    double lacking = share(samples, cell -> Double.isNaN(cell.height));
    if (lacking > 0.02) {
      warnings.add(
          "--surface has no value in about "
              + percent(lacking)
              + " of the land in the analysis area, which is treated as bare ground.");
    }
  }

  private void checkLowCover(double targetHeight) {
    boolean resampled =
        plan.getSurfaceModelsList().stream()
            .flatMap(model -> model.getGroupsList().stream())
            .anyMatch(group -> !group.getAligned());
    List<Sample> samples = sample(needed, MAX_PATCHES_PER_SIDE, terrain::surfaceModels);
    double low =
        share(
            samples,
            cell ->
                cell.height > targetHeight + GRAZING
                    && cell.height <= GRASS + (resampled ? cell.rise : 0));
    if (low > 0.1) {
      warnings.add(
          "In about "
              + percent(low)
              + " of the cells, --surface hides targets "
              + metres(targetHeight)
              + " high, although its height above the ground there may be only grass, noise or the slope within a cell."
              + " Give a greater height for targets or viewers, a --cell-size like the surface's, or --stand-on surface.");
    }
  }

  /** Samples the land in up to {@code side} by {@code side} evenly spaced squares of cells. */
  private List<Sample> sample(Window cells, int side, Function<Window, Field> model) {
    int across = Math.min(side, (cells.width() + PATCH - 1) / PATCH);
    int down = Math.min(side, (cells.height() + PATCH - 1) / PATCH);
    Queue<Sample> found = new ConcurrentLinkedQueue<>();
    terrain.readConcurrently(
        Cell.allIn(new Window(0, 0, across, down)),
        place -> {
          int column = cells.column() + (int) ((place.column() + 0.5) * cells.width() / across);
          int row = cells.row() + (int) ((place.row() + 0.5) * cells.height() / down);
          Window patch =
              new Window(column - PATCH / 2, row - PATCH / 2, PATCH, PATCH).intersection(cells);
          Field ground = terrain.ground(patch.grown(1));
          Field surface = model.apply(patch);
          Cell.allIn(patch).stream()
              .filter(cell -> isLand(ground.at(cell.column(), cell.row())))
              .forEach(cell -> found.add(Sample.at(cell.column(), cell.row(), ground, surface)));
        });
    return List.copyOf(found);
  }

  /** Returns false for voids and sea, where a surface model may validly have depths or no value. */
  private boolean isLand(float ground) {
    return plan.getGround().hasSeaLevel()
        ? ground > (float) plan.getGround().getSeaLevel()
        : !Float.isNaN(ground);
  }

  private static double share(List<Sample> samples, Predicate<Sample> test) {
    return (double) samples.stream().filter(test).count() / Math.max(1, samples.size());
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static String metres(double length) {
    return Numbers.readable(Numbers.significant(length, 2)) + " m";
  }
}
