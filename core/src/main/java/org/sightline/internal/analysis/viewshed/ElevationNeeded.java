package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer.Scale;

/**
 * The layer of the minimum absolute elevation at which a target in each cell is visible to at least
 * one observer. It is {@link HeightNeeded} plus the elevation that the target stands on.
 */
final class ElevationNeeded extends HeightNeeded {
  ElevationNeeded() {
    super(
        Layers.measures(
            "elevation-needed", "Least elevation at which a target is seen", "m", Scale.LINEAR));
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = blank(tile);
    Column heights = tile.tally().maximum(name());
    if (heights.count() > 0) {
      float[] footing = tile.scene().terrain().footing(tile.window()).values();
      heights.forEachRun(
          (from, end, value) -> {
            for (int cell = from; cell < end; cell++) {
              raster.set(cell, footing[cell] + height(value));
            }
          });
    }
    return raster;
  }
}
