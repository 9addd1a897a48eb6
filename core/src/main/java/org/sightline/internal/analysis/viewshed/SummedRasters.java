package org.sightline.internal.analysis.viewshed;

import static org.sightline.internal.spi.analysis.Checks.require;

import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.ViewshedPlan;
import org.sightline.proto.Job;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;
import org.sightline.proto.ViewshedOptions;

/** Checks and plans the rasters that are summed up over each observer's view. */
final class SummedRasters {
  private SummedRasters() {}

  static void check(Job job) {
    Decay.of(job);
    ViewshedOptions options = job.getViewshed();
    require(
        !options.hasValues() || !options.getValues().isEmpty(),
        "--values is empty. Give a raster, or leave it out.");
    require(
        !options.hasClasses() || !options.getClasses().isEmpty(),
        "--classes is empty. Give a raster, or leave it out.");
  }

  static ViewshedPlan plan(PlanDraft draft) {
    ViewshedOptions options = draft.job().getViewshed();
    ViewshedPlan.Builder details = ViewshedPlan.newBuilder();
    if (options.hasValues()) {
      details.setValues(draft.overlays().values(options.getValues()));
      if (!details.getValues().getGroupsList().stream().allMatch(RasterGroup::getAligned)) {
        draft
            .inputs()
            .note(
                options.getValues()
                    + " is not on the grid's cells, each of which takes the value under its centre."
                    + " If it has counts for each cell, such as people, value_sum may count them more or less than once: first put it on the grid with gdalwarp -r sum.");
      }
    } else if (!options.getDecay().isEmpty()
        && !ViewshedAnalysis.asksFor(draft.job(), Exposure.NAME)) {
      draft.inputs().note("--decay is not used. Add --layers exposure, or --values.");
    }
    if (options.hasClasses()) {
      details.setClasses(draft.overlays().values(options.getClasses()));
    }
    TerrainOptions terrain = draft.job().getTerrain();
    if ((details.hasValues() || details.hasClasses())
        && terrain.getSurfaceCount() > 0
        && terrain.getStandOn() == StandOn.STAND_ON_DEFAULT) {
      draft
          .inputs()
          .note(
              "Targets stand on the ground, so cells under trees and roofs add nothing to --values or --classes."
                  + " To count those that are seen from outside, add --stand-on surface, or else say --stand-on ground.");
    }
    return details.build();
  }
}
