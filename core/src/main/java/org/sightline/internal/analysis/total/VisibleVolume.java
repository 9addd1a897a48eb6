package org.sightline.internal.analysis.total;

import org.sightline.internal.spi.analysis.Figures;

/** The layer of the volume of air that is visible from each cell. */
final class VisibleVolume extends RaySum {
  // The fixed-point scale of the summed volumes, in units per (cell area x 1 metre).
  private static final double PARTS = 0x1p12;

  VisibleVolume(double cellArea) {
    super("volume", "Air visible from the cell", Figures.CUBIC_METRES, cellArea, PARTS);
  }

  @Override
  double amount(Cast cast, int lane) {
    return Math.max(0, cast.lanes().volume[lane] + cast.wedges());
  }
}
