package org.sightline.internal.analysis.permeability;

import java.util.List;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Job;

/** Combines a job's Monte Carlo realizations, after each one's partial results have been merged. */
final class Realizations {
  // Names of the per-cell arrays in one realization's tally. SEEN_BARE and SEEN_OPAQUE mark the
  // cells that any observer sees with no plants and with opaque plants. BEST_EYE counts the
  // vegetation variants in which a cell is visible, as the maximum over observers. SHARED_EYE keeps
  // that count for each observer separately, and is used when an observer's variants are split
  // among several tasks.
  static final String SEEN_BARE = "seen bare";
  static final String SEEN_OPAQUE = "seen opaque";
  static final String BEST_EYE = "best eye";
  static final String SHARED_EYE = "shared eye";

  // Names of the tally's per-cell arrays that count the realizations in which each cell is visible
  // with no plants, and with opaque plants.
  private static final String TIMES_BARE = "times bare";
  private static final String TIMES_OPAQUE = "times opaque";

  private final Job job;
  private final boolean drawn;
  private final int count;

  Realizations(Job job) {
    this.job = job;
    drawn = job.getPermeability().hasRealizations();
    count = Math.max(1, job.getPermeability().getRealizations());
  }

  /**
   * Returns the output layers. Their input, for each realization, is the number of vegetation
   * variants in which each cell is visible to the observer that sees it most often.
   */
  List<MapLayer<Column>> layers() {
    return List.of(new Probability(drawn, count), new ProbabilityDeviation(drawn, count));
  }

  /** Returns the total number of vegetation variants, which is 100 for each realization. */
  int totalVariants() {
    return 100 * count;
  }

  /** Converts one realization's results for a tile into terms of the sum over all realizations. */
  Tally contributionOf(Tally realization) {
    Tally share = new Tally(realization.cells());
    share.aggregates().merge(realization.aggregates().encode());
    share.reached().add(realization.reached(), one -> one);
    add(realization, share);
    return share;
  }

  private void add(Tally realization, Tally all) {
    Column best = realization.maximum(BEST_EYE);
    realization.byEye(SHARED_EYE).values().forEach(eye -> best.add(eye, variants -> variants));
    all.sum(TIMES_BARE).add(realization.maximum(SEEN_BARE), one -> one);
    all.sum(TIMES_OPAQUE).add(realization.maximum(SEEN_OPAQUE), one -> one);
    MapLayer.writtenBy(job, layers()).forEach(layer -> layer.tally(best, all));
  }

  /** Completes a tile's sums before its rasters are written, and counts its visible areas. */
  void finish(MergedTile tile) {
    Tally tally = tile.tally();
    if (!drawn) {
      // Without random errors, the stage that sums realizations is skipped, so add the only one.
      add(tally, tally);
    }
    VegetationScenario.BARE.count(tile, tally.sum(TIMES_BARE), count);
    VegetationScenario.OPAQUE.count(tile, tally.sum(TIMES_OPAQUE), count);
    VegetationScenario.PERMEABLE.count(tile, tally.sum(Probability.NAME), totalVariants());
    VegetationScenario.countWeighted(tile, tally.sum(Probability.NAME));
  }
}
