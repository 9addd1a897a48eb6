package org.sightline.internal.analysis.ztv;

import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Layer;

/**
 * The layer with the angle of the narrowest sector that contains all turbine tips visible from a
 * cell. The angle is 360 degrees minus the widest gap between the tips' bearings.
 */
final class HorizontalAngle extends ZtvLayer {
  HorizontalAngle() {
    super(
        Layers.measures(
            "horizontal-angle",
            "Horizontal angle that the tips seen span",
            "degrees",
            Layer.Scale.SKEWED),
        Written.ALWAYS);
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = blank(tile);
    if (!Tips.masks(tile).isEmpty()) {
      ZtvPlan plan = ZtvAnalysis.detailsOf(tile.scene().plan());
      Bearings bearings = new Bearings(tile.scene().grid(), tile.window());
      Tips.masks(tile)
          .forEach((turbine, mask) -> bearings.add(plan.getSites(turbine), mask.filled()));
      bearings.measure(raster::set);
    }
    return raster;
  }
}
