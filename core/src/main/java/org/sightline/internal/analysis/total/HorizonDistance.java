package org.sightline.internal.analysis.total;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** The length of the longest sightline from each cell. */
final class HorizonDistance extends TotalLayer {
  HorizonDistance() {
    super(
        Layers.measures("horizon-distance", "Longest sightline", "m", Layer.Scale.LINEAR),
        Written.ON_REQUEST);
  }

  @Override
  boolean talliesEachRay() {
    return true;
  }

  @Override
  public void tally(Cast cast, Tally tally) {
    // The bits of floats that are not negative are in the same order as the floats.
    long[] farthest = tally.greatest(name()).values();
    for (int lane = 0, cell = cast.firstCell(); lane < Lanes.MOST; lane++, cell++) {
      if (cast.lanes().observes(lane)) {
        farthest[cell] =
            Math.max(farthest[cell], Float.floatToRawIntBits(cast.lanes().farthest[lane]));
      }
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(
        zeros(tile), tile.tally().greatest(name()), bits -> Float.intBitsToFloat((int) bits));
  }
}
