package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;

/** The layer that counts the observers that see each cell. */
final class Visibility extends ViewLayer {
  static final String NAME = "visibility";

  /** The name of the counter for the area that at least one observer sees. */
  static final String AREA = "visible";

  Visibility(int observers) {
    super(
        Layers.views(NAME, "Observers that see the cell", "observers", observers), Written.ALWAYS);
  }

  @Override
  public void tally(Sighting sighting, Tally tally) {
    tally.sum(NAME).put(sighting.view().visible(), 1);
  }

  @Override
  public Raster paint(MergedTile tile) {
    Column counts = tile.tally().sum(NAME);
    tile.aggregates().count(AREA, tile.area(counts));
    return fill(zeros(tile), counts, count -> (double) count);
  }
}
