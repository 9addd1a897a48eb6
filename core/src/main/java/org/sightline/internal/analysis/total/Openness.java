package org.sightline.internal.analysis.total;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Zenith;
import org.sightline.proto.Layer;

/**
 * The layer of topographic openness: the mean zenith angle of the horizon around each cell. Rays
 * that cross no terrain are left out of the mean.
 */
final class Openness extends TotalLayer {
  private static final String NAME = "openness";
  private static final String RAYS = NAME + " rays";

  // The fixed-point scale of the summed angles, in units per degree.
  private static final double PARTS = 0x1p16;

  Openness() {
    super(
        Layers.measures(NAME, "Mean zenith angle of the horizon", "degrees", Layer.Scale.LINEAR),
        Written.ON_REQUEST);
  }

  @Override
  public void tally(Cast cast, Tally tally) {
    long[] zeniths = tally.sum(NAME).values();
    long[] rays = tally.sum(RAYS).values();
    Lanes lanes = cast.lanes();
    for (int lane = 0, cell = cast.firstCell(); lane < Lanes.MAX_LANES; lane++, cell++) {
      if (lanes.isTallied(lane) && lanes.horizon[lane] > Lanes.NO_HORIZON) {
        zeniths[cell] += (long) (Zenith.degrees(lanes.horizon[lane]) * PARTS + 0.5);
        rays[cell]++;
      }
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = blank(tile);
    long[] zeniths = tile.tally().sum(NAME).values();
    long[] rays = tile.tally().sum(RAYS).values();
    for (int cell = 0; cell < rays.length; cell++) {
      if (rays[cell] > 0) {
        raster.set(cell, (double) zeniths[cell] / PARTS / (double) rays[cell]);
      }
    }
    return raster;
  }
}
