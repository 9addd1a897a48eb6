package org.sightline.internal.analysis.survey;

import java.util.function.LongToDoubleFunction;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/**
 * An output raster of a survey. It has values only in the surveyed cells: those whose best view
 * angle and best solid angle pass the job's thresholds.
 */
abstract class SurveyLayer extends MapLayer<Measurements> {
  SurveyLayer(Layer description) {
    super(description, Written.ALWAYS);
  }

  /** Copies the decoded values of {@code column} to the cells that pass the survey's thresholds. */
  static Raster fillSurveyed(
      Raster raster, MergedTile tile, Column column, LongToDoubleFunction decoder) {
    long[] values = column.values();
    Surveyed.cellsOf(tile)
        .forEachRun(
            (from, end, one) -> {
              for (int cell = from; cell < end; cell++) {
                raster.set(cell, decoder.applyAsDouble(values[cell]));
              }
            });
    return raster;
  }
}
