package org.sightline.internal.analysis.survey;

import java.util.function.IntUnaryOperator;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Zenith;
import org.sightline.proto.Layer;

/** The layer that gives each cell's best distance, view angle or solid angle over all observers. */
final class BestValue extends SurveyLayer {
  private final ViewMeasure best;

  BestValue(ViewMeasure best, Layer description) {
    super(description);
    this.best = best;
  }

  @Override
  public void tally(Measurements measured, Tally tally) {
    long[] kept = best.in(tally).values();
    double[] values = best.of(measured);
    for (int i = 0; i < measured.count; i++) {
      int cell = measured.cells[i];
      kept[cell] = Math.max(kept[cell], best.encode(values[i], measured.eye));
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fillSurveyed(blank(tile), tile, best.in(tile.tally()), this::outputValue);
  }

  /**
   * Decodes a stored measurement into the value to write. A sine is converted to the view angle in
   * degrees, from 90 for a grazing view to 180 for a face-on view.
   */
  private double outputValue(long encoded) {
    double value = best.value(encoded);
    return best == ViewMeasure.SINE
        ? 180 - Zenith.degrees(value / Math.sqrt(1 - value * value))
        : value;
  }

  @Override
  public void renumber(Tally tally, IntUnaryOperator newIndex) {
    long[] kept = best.in(tally).values();
    for (int cell = 0; cell < kept.length; cell++) {
      if (kept[cell] != 0) {
        kept[cell] =
            ViewMeasure.withEye(kept[cell], newIndex.applyAsInt(ViewMeasure.eye(kept[cell])));
      }
    }
  }
}
