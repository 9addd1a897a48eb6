package org.sightline.internal.viewshed;

import org.sightline.internal.analysis.Layers;
import org.sightline.internal.analysis.MergedTile;
import org.sightline.internal.cog.Raster;
import org.sightline.internal.tally.Column;
import org.sightline.internal.tally.Tally;

/** How many observers see each cell. */
final class Visibility extends ViewLayer {
  static final String NAME = "visibility";

  /** The count of the area that any observer sees. */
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
