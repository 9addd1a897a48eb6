package org.sightline.internal.analysis.survey;

import java.util.function.LongToDoubleFunction;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** A layer of a survey. It has values only in the cells that pass the thresholds. */
abstract class SurveyLayer extends MapLayer<Measurements> {
  SurveyLayer(Layer description) {
    super(description, Written.ALWAYS);
  }

  /** Sets each surveyed cell to what its value in the column means. */
  static Raster fillSurveyed(
      Raster raster, MergedTile tile, Column column, LongToDoubleFunction meaning) {
    long[] values = column.values();
    Surveyed.cellsOf(tile)
        .forEachRun(
            (from, end, one) -> {
              for (int cell = from; cell < end; cell++) {
                raster.set(cell, meaning.applyAsDouble(values[cell]));
              }
            });
    return raster;
  }
}
