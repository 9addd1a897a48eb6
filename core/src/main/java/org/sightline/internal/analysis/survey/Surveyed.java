package org.sightline.internal.analysis.survey;

import java.util.BitSet;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.SurveyOptions;

/** The layer of the cells whose best view angle and best solid angle pass the job's thresholds. */
final class Surveyed extends SurveyLayer {
  /** The name of the counter for the effective surveyed area. */
  static final String AREA = "surveyed";

  private static final String NAME = "surveyed";

  Surveyed() {
    super(Layers.classes(NAME, "The effective surveyed area", "not surveyed", "surveyed"));
  }

  /**
   * Does nothing, because the thresholds apply to each cell's best values over all observers, as in
   * the GRASS tool r.survey. Those values are known only after all tasks' results are merged.
   */
  @Override
  public void tally(Measurements measured, Tally tally) {}

  /** Marks a merged tile's cells that pass the thresholds. Call it before painting any layer. */
  static void applyThresholds(MergedTile tile) {
    SurveyOptions options = tile.scene().job().getSurvey();
    double sine = StrictMath.sin(Math.toRadians(options.getMinViewAngle() - 90));
    double minSine = ViewMeasure.SINE.value(ViewMeasure.SINE.encode(sine, 0));
    double minSolidAngle = options.getMinSolidAngle() * SolidAngle.STERADIANS_PER_SQUARE_MINUTE;
    long[] sines = ViewMeasure.SINE.in(tile.tally()).values();
    long[] solidAngles = ViewMeasure.SOLID_ANGLE.in(tile.tally()).values();
    BitSet surveyed = new BitSet(sines.length);
    for (int cell = 0; cell < sines.length; cell++) {
      if (sines[cell] != 0
          && ViewMeasure.SINE.value(sines[cell]) > minSine
          && ViewMeasure.SOLID_ANGLE.value(solidAngles[cell]) >= minSolidAngle) {
        surveyed.set(cell);
      }
    }
    cellsOf(tile).put(surveyed, 1);
  }

  /** Returns the tally column in which {@link #applyThresholds} marks each surveyed cell with 1. */
  static Column cellsOf(MergedTile tile) {
    return tile.tally().maximum(NAME);
  }

  @Override
  public Raster paint(MergedTile tile) {
    tile.aggregates().count(AREA, tile.area(cellsOf(tile)));
    return fill(zeros(tile), cellsOf(tile), one -> 1);
  }
}
