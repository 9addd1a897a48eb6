package org.sightline.internal.analysis.permeability;

import java.util.List;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.proto.Job;

/** Adds up a job's realizations, once the tallies of each one have been merged. */
final class Realizations {
  // The columns of one realization. The first two mark the cells that any eye sees with no plants
  // and with opaque ones. The others count the variants in which an eye sees a cell: the most of
  // any
  // eye, or for each eye apart where several tasks share its variants.
  static final String SEEN_BARE = "seen bare";
  static final String SEEN_OPAQUE = "seen opaque";
  static final String BEST_EYE = "best eye";
  static final String SHARED_EYE = "shared eye";

  // In how many realizations each cell is marked so.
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

  /** Each layer tallies, for one realization, the variants in which the best eye sees each cell. */
  List<MapLayer<Column>> layers() {
    return List.of(new Probability(drawn, count), new ProbabilityDeviation(drawn, count));
  }

  /** How often a cell that is always seen is counted, over all realizations. */
  int variantsInAll() {
    return 100 * count;
  }

  /** One realization's share of its tile's tally. */
  Tally shareOf(Tally realization) {
    Tally share = new Tally(realization.cells());
    share.aggregates().merge(realization.aggregates().encode());
    share.reached().add(realization.reached(), one -> one);
    add(realization, share);
    return share;
  }

  private void add(Tally realization, Tally all) {
    Column best = realization.greatest(BEST_EYE);
    for (Column eye : realization.byEye(SHARED_EYE).values()) {
      best.add(eye, variants -> variants);
    }
    all.sum(TIMES_BARE).add(realization.greatest(SEEN_BARE), one -> one);
    all.sum(TIMES_OPAQUE).add(realization.greatest(SEEN_OPAQUE), one -> one);
    MapLayer.writtenBy(job, layers()).forEach(layer -> layer.tally(best, all));
  }

  /** Makes a tile ready to be painted, and counts its areas. */
  void finish(MergedTile tile) {
    Tally tally = tile.tally();
    if (!drawn) {
      // A lone realization needs no second merge, so it has not been added yet.
      add(tally, tally);
    }
    Coverage.BARE.count(tile, tally.sum(TIMES_BARE), count);
    Coverage.OPAQUE.count(tile, tally.sum(TIMES_OPAQUE), count);
    Coverage.PERMEABLE.count(tile, tally.sum(Probability.NAME), variantsInAll());
    Coverage.countWeighted(tile, tally.sum(Probability.NAME));
  }
}
