package org.sightline.internal.analysis.ztv;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;

/** How many tips or hubs a viewer sees. */
class Count extends ZtvLayer {
  private final Look look;

  Count(Look look, int turbines, Written written) {
    super(
        Layers.views(
            nameOf(look),
            (look.isAtHub() ? "Hubs seen" : "Blade tips seen")
                + (look.isBare() ? " over bare ground" : ""),
            "turbines",
            turbines),
        written);
    this.look = look;
  }

  /** The name of a look's layer, and of the summed column that it is painted from. */
  static String nameOf(Look look) {
    return (look.isAtHub() ? "hubs" : "tips") + (look.isBare() ? "-bare" : "");
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    tally.sum(name()).put(sighting.seeing(look), 1);
  }

  @Override
  public final Raster paint(MergedTile tile) {
    return fill(zeros(tile), tile.tally().sum(name()), count -> (double) count);
  }
}
