package org.sightline.internal.analysis.viewshed;

import static org.sightline.internal.spi.analysis.Checks.require;

import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.ViewshedPlan;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;
import org.sightline.proto.ViewshedOptions;

/**
 * Validates and plans the {@code --values} and {@code --classes} rasters, which are summarized over
 * the cells that each observer sees.
 */
final class SummedRasters {
  private SummedRasters() {}

  static void check(Job job) {
    Decay.of(job);
    ViewshedOptions options = job.getViewshed();
    require(
        !options.hasValues() || !options.getValues().isEmpty(),
        "--values is empty. Give the path of a raster, or omit the option.");
    require(
        !options.hasClasses() || !options.getClasses().isEmpty(),
        "--classes is empty. Give the path of a raster, or omit the option.");
  }

  static ViewshedPlan plan(PlanDraft draft) {
    ViewshedOptions options = draft.job().getViewshed();
    ViewshedPlan.Builder details = ViewshedPlan.newBuilder();
    if (options.hasValues()) {
      details.setValues(draft.overlays().values(options.getValues()));
      if (!details.getValues().getGroupsList().stream().allMatch(RasterGroup::getAligned)) {
        draft.warn(
            options.getValues()
                + " is not aligned with the analysis grid, so each grid cell takes the value at its centre."
                + " If the raster contains counts, such as population, value_sum may be too high or too low. In that case, first resample it to the grid with gdalwarp -r sum.");
      }
    } else if (!options.getDecay().isEmpty()
        && !ViewshedAnalysis.asksFor(draft.job(), Exposure.NAME)) {
      draft.warn(
          "--decay is not used, because it applies only to --layers exposure and to --values. Add one of them, or omit --decay.");
    }
    if (options.hasClasses()) {
      details.setClasses(draft.overlays().values(options.getClasses()));
    }
    TerrainOptions terrain = draft.job().getTerrain();
    if ((details.hasValues() || details.hasClasses())
        && terrain.getSurfaceCount() > 0
        && terrain.getStandOn() == StandOn.STAND_ON_DEFAULT) {
      draft.warn(
          "Targets are placed on the ground, so cells under trees and roofs are hidden and do not count toward --values or --classes."
              + " To count visible treetops and roofs, add --stand-on surface. To keep targets on the ground without this warning, add --stand-on ground.");
    }
    return details.build();
  }
}
