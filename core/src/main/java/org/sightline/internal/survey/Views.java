package org.sightline.internal.survey;

import org.sightline.internal.analysis.Layers;
import org.sightline.internal.analysis.MergedTile;
import org.sightline.internal.cog.Raster;
import org.sightline.internal.tally.Column;
import org.sightline.internal.tally.Tally;

/** How many observers see each cell. */
final class Views extends SurveyLayer {
  static final String NAME = "views";

  /** The count of the area that any observer sees, before the thresholds. */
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
