package org.sightline.internal.analysis.ztv;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;

/** The layer that counts the turbine tips or hubs visible from each cell. */
class CountLayer extends ZtvLayer {
  private final SweepKind kind;

  CountLayer(SweepKind kind, int turbines, Written written) {
    super(
        Layers.views(
            nameOf(kind),
            (kind.isAtHub() ? "Hubs seen" : "Blade tips seen")
                + (kind.isBare() ? " over bare ground" : ""),
            "turbines",
            turbines),
        written);
    this.kind = kind;
  }

  /** Returns the name, such as "hubs-bare", of a layer of counts and of its column in the tally. */
  static String nameOf(SweepKind kind) {
    return (kind.isAtHub() ? "hubs" : "tips") + (kind.isBare() ? "-bare" : "");
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    tally.sum(name()).put(sighting.seeing(kind), 1);
  }

  @Override
  public final Raster paint(MergedTile tile) {
    return fill(zeros(tile), tile.tally().sum(name()), count -> (double) count);
  }
}
