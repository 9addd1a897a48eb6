package org.sightline.internal.analysis.ztv;

import java.util.SortedMap;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/**
 * The layer with the angle of the narrowest sector that contains all turbine tips visible from a
 * cell. The angle is 360 degrees minus the widest gap between the tips' bearings.
 */
final class HorizontalAngle extends ZtvLayer {
  HorizontalAngle(Job job) {
    super(
        Layers.measures(
            "horizontal-angle",
            Development.isIn(job)
                ? "Horizontal angle that the development's visible part spans"
                : "Horizontal angle that the "
                    + (Cumulative.isAskedBy(job) ? "proposed " : "")
                    + "tips seen span",
            "degrees",
            Layer.Scale.SKEWED),
        Written.ALWAYS);
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = blank(tile);
    SortedMap<Integer, Column> masks = Tips.assessedMasks(tile);
    if (!masks.isEmpty()) {
      ZtvPlan plan = ZtvAnalysis.detailsOf(tile.scene().plan());
      Bearings bearings = new Bearings(tile.scene().grid(), tile.window());
      masks.forEach((turbine, mask) -> bearings.add(plan.getSites(turbine), mask.filled()));
      bearings.measure(raster::set);
    }
    return raster;
  }
}
