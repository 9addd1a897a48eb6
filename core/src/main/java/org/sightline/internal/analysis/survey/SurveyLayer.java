package org.sightline.internal.analysis.survey;

import java.util.function.LongToDoubleFunction;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** A survey's raster, with values only where the view angle and solid angle pass thresholds. */
abstract class SurveyLayer extends MapLayer<Measurements> {
  SurveyLayer(Layer description) {
    super(description, Written.ALWAYS);
  }

  /** Sets each surveyed cell of {@code raster} to its decoded value from {@code column}. */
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
