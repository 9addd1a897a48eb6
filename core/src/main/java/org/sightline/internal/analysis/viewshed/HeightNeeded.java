package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.analysis.viewshed.ViewLayer.Sighting;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.Scale;

/** The layer of the least height above ground at which some observer sees a cell's target. */
class HeightNeeded extends ViewLayer {
  HeightNeeded() {
    this(
        Layers.measures(
            "height-needed", "Least height at which a target is seen", "m", Scale.SKEWED));
  }

  HeightNeeded(Layer description) {
    super(description, Written.ON_REQUEST);
  }

  @Override
  final boolean needsDepths() {
    return true;
  }

  @Override
  public final void tally(Sighting sighting, Tally tally) {
    Column heights = tally.maximum(name());
    View view = sighting.view();
    sighting
        .tile()
        .forEach(
            view.reached(),
            (cell, column, row) -> {
              double height =
                  view.heightNeeded(sighting.eye(), sighting.ground(), cell, column, row);
              if (!Double.isNaN(height)) {
                // The tally keeps the maximum, so lower heights get larger numbers.
                heights.put(cell, Integer.MAX_VALUE - Float.floatToIntBits((float) height));
              }
            });
  }

  /** Decodes a value stored in the tally into a height in metres. */
  static float height(long stored) {
    return Float.intBitsToFloat(Integer.MAX_VALUE - (int) stored);
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(blank(tile), tile.tally().maximum(name()), HeightNeeded::height);
  }
}
