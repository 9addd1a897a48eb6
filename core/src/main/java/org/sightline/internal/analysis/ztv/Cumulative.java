package org.sightline.internal.analysis.ztv;

import java.util.BitSet;
import java.util.List;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;

/**
 * The layer that tells whether a cell sees the proposed farms, the other farms, both or neither.
 */
final class Cumulative extends ZtvLayer {
  /**
   * The name of the tally's column of the cells within the radius of a farm that is not proposed.
   */
  static final String OTHERS_REACH = "reached by other farms";

  private static final String AREA_PREFIX = "cumulative_";
  private static final int OTHERS = 1;
  private static final int PROPOSED = 2;
  private static final int BOTH = 3;

  Cumulative(Job job) {
    super(
        Layers.classes(
            "cumulative",
            "The farms that are seen",
            "no farm",
            "only other farms",
            "only proposed farms",
            "both"),
        isAskedBy(job) ? Written.ALWAYS : Written.NEVER);
  }

  static boolean isAskedBy(Job job) {
    return job.getZtv().getProposedCount() > 0;
  }

  /** Returns the cells that have a value in the layers of all farms, whether proposed or not. */
  static BitSet assessed(MergedTile tile) {
    BitSet cells = (BitSet) tile.counted().clone();
    cells.or(tile.tally().maximum(OTHERS_REACH).filled());
    return cells;
  }

  @Override
  public Raster paint(MergedTile tile) {
    ZtvPlan plan = ZtvAnalysis.detailsOf(tile.scene().plan());
    BitSet others = new BitSet();
    BitSet proposed = new BitSet();
    Tips.masks(tile)
        .forEach(
            (turbine, mask) ->
                (plan.getSites(turbine).getExisting() ? others : proposed).or(mask.filled()));
    BitSet assessed = assessed(tile);
    Raster raster = zerosIn(assessed, tile).fill(others, OTHERS).fill(proposed, PROPOSED);
    others.and(proposed);
    NumberedSets.countAreas(tile, raster.fill(others, BOTH), assessed, AREA_PREFIX);
    return raster;
  }

  /** Returns the areas of the layer's classes for the summary, if the job has proposed farms. */
  static List<Figure> figures(Results results) {
    return isAskedBy(results.scene().job())
        ? List.of(
            results.area("only_proposed_area", "Sees only proposed farms", AREA_PREFIX + PROPOSED),
            results.area("both_area", "Sees proposed and other farms", AREA_PREFIX + BOTH),
            results.area("only_other_area", "Sees only other farms", AREA_PREFIX + OTHERS))
        : List.of();
  }
}
