package org.sightline.internal.analysis.total;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** The layer of the distance from each cell to the farthest point that is visible from it. */
final class HorizonDistance extends TotalLayer {
  HorizonDistance() {
    super(
        Layers.measures("horizon-distance", "Longest sightline", "m", Layer.Scale.LINEAR),
        Written.ON_REQUEST);
  }

  @Override
  boolean talliesAddedRays() {
    return true;
  }

  @Override
  public void tally(Cast cast, Tally tally) {
    // Non-negative floats sort like their bit patterns, so the maximum can be taken on the bits.
    long[] farthest = tally.maximum(name()).values();
    for (int lane = 0, cell = cast.firstCell(); lane < Lanes.MAX_LANES; lane++, cell++) {
      if (cast.lanes().isTallied(lane)) {
        farthest[cell] =
            Math.max(farthest[cell], Float.floatToRawIntBits(cast.lanes().farthest[lane]));
      }
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(
        zeros(tile), tile.tally().maximum(name()), bits -> Float.intBitsToFloat((int) bits));
  }
}
