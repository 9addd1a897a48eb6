package org.sightline.internal.analysis.ztv;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/**
 * The layer that gives, for a viewer in each cell, the greatest vertical angle that any turbine
 * subtends between its lowest visible point and its tip.
 */
final class VerticalAngle extends ZtvLayer {
  private static final String NAME = "vertical-angle";

  VerticalAngle(Job job) {
    super(
        Layers.measures(
            NAME,
            "Greatest vertical angle of "
                + (Development.isIn(job)
                    ? "the development"
                    : Cumulative.isAskedBy(job) ? "a proposed turbine" : "a turbine")
                + "'s visible part",
            "degrees",
            Layer.Scale.SKEWED),
        Written.ON_REQUEST);
  }

  /**
   * Records an angle that {@link AngleMeter} measured for a cell. This replaces the usual {@link
   * #tally} call for each turbine, because the meter compares several turbines at once.
   */
  static void put(Tally tally, int cell, double degrees) {
    // A tally column uses 0 for "no value", so 1 is added to the angle's bits.
    tally.maximum(NAME).put(cell, 1L + Float.floatToIntBits((float) degrees));
  }

  @Override
  public Raster paint(MergedTile tile) {
    return fill(
        blank(tile),
        tile.tally().maximum(NAME),
        stored -> Float.intBitsToFloat((int) (stored - 1)));
  }
}
