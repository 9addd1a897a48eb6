package org.sightline.internal.analysis.permeability;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** The layer of each cell's percent chance of being visible, averaged over Monte Carlo runs. */
final class Probability extends MapLayer<Column> {
  static final String NAME = "probability";
  private static final String DESCRIPTION = "Chance that the cell is seen";

  private final int realizations;

  /** Creates the layer. {@code drawn} is whether random errors are simulated. */
  Probability(boolean drawn, int realizations) {
    super(
        drawn
            ? Layers.measures(NAME, DESCRIPTION, "%", Layer.Scale.LINEAR)
            : Layers.counts(NAME, DESCRIPTION, "%", 100),
        Written.ALWAYS);
    this.realizations = realizations;
  }

  @Override
  public void tally(Column percents, Tally tally) {
    tally.sum(NAME).add(percents, percent -> percent);
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(zeros(tile), tile.tally().sum(NAME), sum -> (double) sum / realizations);
  }
}
