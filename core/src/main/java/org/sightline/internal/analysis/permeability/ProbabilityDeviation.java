package org.sightline.internal.analysis.permeability;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** The layer of the standard deviation of {@link Probability} over all realizations. */
final class ProbabilityDeviation extends MapLayer<Column> {
  private final int realizations;

  ProbabilityDeviation(boolean drawn, int realizations) {
    super(
        Layers.measures("probability-sd", "Standard deviation of that", "%", Layer.Scale.LINEAR),
        drawn ? Written.ALWAYS : Written.NEVER);
    this.realizations = realizations;
  }

  @Override
  public void tally(Column percents, Tally tally) {
    tally.sum(name()).add(percents, percent -> percent * percent);
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster = zeros(tile);
    long[] sums = tile.tally().sum(Probability.NAME).values();
    long[] squares = tile.tally().sum(name()).values();
    for (int cell = 0; cell < sums.length; cell++) {
      long spread = squares[cell] * realizations - sums[cell] * sums[cell];
      if (spread > 0) {
        raster.set(cell, Math.sqrt((double) spread) / realizations);
      }
    }
    return raster;
  }
}
