package org.sightline.internal.analysis.ztv;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/** The greatest angle between a turbine's tip and the lowest point of it that a viewer sees. */
final class VerticalAngle extends ZtvLayer {
  private static final String NAME = "vertical-angle";

  VerticalAngle() {
    super(
        Layers.measures(
            NAME,
            "Greatest vertical angle of a turbine's visible part",
            "degrees",
            Layer.Scale.SKEWED),
        Written.ON_REQUEST);
  }

  /**
   * Merges in an angle that {@link AngleMeter} has found, since one turbine alone does not tell it.
   */
  static void put(Tally tally, int cell, double degrees) {
    // 0 stands for no value in a column.
    tally.greatest(NAME).put(cell, 1L + Float.floatToIntBits((float) degrees));
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(
        blank(tile),
        tile.tally().greatest(NAME),
        stored -> Float.intBitsToFloat((int) (stored - 1)));
  }
}
