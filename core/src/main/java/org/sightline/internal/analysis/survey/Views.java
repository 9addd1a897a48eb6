package org.sightline.internal.analysis.survey;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;

/** The layer that counts the observers that see each cell. */
final class Views extends SurveyLayer {
  static final String NAME = "views";

  /** The name of the counter for the area that any observer sees, before thresholds apply. */
  static final String AREA = "seen";

  Views(int observers) {
    super(Layers.views(NAME, "Observers that see the cell", "observers", observers));
  }

  @Override
  public void tally(Measurements measured, Tally tally) {
    long[] views = tally.sum(NAME).values();
    for (int i = 0; i < measured.runsLength; i += 2) {
      for (int cell = measured.runs[i], end = measured.runs[i + 1]; cell < end; cell++) {
        views[cell]++;
      }
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    Column views = tile.tally().sum(NAME);
    tile.aggregates().count(AREA, tile.area(views));
    return fillSurveyed(zeros(tile), tile, views, count -> (double) count);
  }
}
