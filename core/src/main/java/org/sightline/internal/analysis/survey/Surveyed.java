package org.sightline.internal.analysis.survey;

import java.util.BitSet;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.SurveyOptions;

/** The effective surveyed area: the cells whose best view angle and solid angle are good enough. */
final class Surveyed extends SurveyLayer {
  /** The count of that area. */
  static final String AREA = "surveyed";

  private static final String NAME = "surveyed";

  Surveyed() {
    super(Layers.classes(NAME, "The effective surveyed area", "not surveyed", "surveyed"));
  }

  /** Adds nothing, since the thresholds apply to the best of all observers, as in the paper. */
  @Override
  public void tally(Measurements measured, Tally tally) {}

  /** Marks the surveyed cells of a merged tile, which all layers need before they paint it. */
  static void applyThresholds(MergedTile tile) {
    SurveyOptions options = tile.scene().job().getSurvey();
    double sine = StrictMath.sin(Math.toRadians(options.getMinViewAngle() - 90));
    double leastSine = Best.SINE.value(Best.SINE.encode(sine, 0));
    double leastSolidAngle = options.getMinSolidAngle() * SolidAngle.STERADIANS_PER_SQUARE_MINUTE;
    long[] sines = Best.SINE.in(tile.tally()).values();
    long[] solidAngles = Best.SOLID_ANGLE.in(tile.tally()).values();
    BitSet surveyed = new BitSet(sines.length);
    for (int cell = 0; cell < sines.length; cell++) {
      if (sines[cell] != 0
          && Best.SINE.value(sines[cell]) > leastSine
          && Best.SOLID_ANGLE.value(solidAngles[cell]) >= leastSolidAngle) {
        surveyed.set(cell);
      }
    }
    cellsOf(tile).put(surveyed, 1);
  }

  /** The column that has 1 for each surveyed cell, once the thresholds have been applied. */
  static Column cellsOf(MergedTile tile) {
    return tile.tally().greatest(NAME);
  }

  @Override
  public Raster paint(MergedTile tile) {
    tile.aggregates().count(AREA, tile.area(cellsOf(tile)));
    return fill(zeros(tile), cellsOf(tile), one -> 1);
  }
}
