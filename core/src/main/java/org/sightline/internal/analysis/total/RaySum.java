package org.sightline.internal.analysis.total;

import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Layer;

/**
 * A layer that sums an area or a volume over all rays from each cell, in fixed point. Its
 * highest-valued cells are listed in the summary.
 */
abstract class RaySum extends TotalLayer {
  private final double cellArea;
  private final double parts;

  /** Creates a layer whose sums are stored as integers, in units of {@code cellArea / parts}. */
  RaySum(String name, String description, String unit, double cellArea, double parts) {
    super(Layers.measures(name, description, unit, Layer.Scale.SKEWED), Written.ALWAYS);
    this.cellArea = cellArea;
    this.parts = parts;
  }

  /** Returns the area or volume that one observer sees along the batch of rays just cast. */
  abstract double amount(Cast cast, int lane);

  @Override
  final boolean talliesEachRay() {
    return false;
  }

  @Override
  public final void tally(Cast cast, Tally tally) {
    long[] sums = tally.sum(name()).values();
    double perArea = 1 / cellArea;
    for (int lane = 0; lane < Lanes.MAX_LANES; lane++) {
      if (cast.lanes().isTallied(lane)) {
        sums[cast.firstCell() + lane] += (long) (amount(cast, lane) * perArea * parts + 0.5);
      }
    }
  }

  @Override
  public Raster paint(MergedTile tile) {
    Raster raster =
        fill(zerosInReach(tile), tile.tally().sum(name()), sum -> (double) sum * cellArea / parts);
    new BestCells(tile.scene()).addCandidates(raster, tile);
    return raster;
  }
}
