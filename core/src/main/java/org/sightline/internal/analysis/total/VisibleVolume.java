package org.sightline.internal.analysis.total;

import org.sightline.internal.spi.analysis.Figures;

/** The volume of air that is visible from each cell. */
final class VisibleVolume extends RaySum {
  // The column counts in so many parts of a cell's area times a metre.
  private static final double PARTS = 0x1p12;

  VisibleVolume(double cellArea) {
    super("volume", "Air visible from the cell", Figures.CUBIC_METRES, cellArea, PARTS);
  }

  @Override
  double amount(Cast cast, int lane) {
    return Math.max(0, cast.lanes().volume[lane] + cast.wedges());
  }
}
