package org.sightline.internal.analysis.site;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Layer;
import org.sightline.proto.SiteOptions;

/** The output rasters of site selection, painted from the viewsheds in {@link ChosenViews}. */
final class SiteLayers {
  static final String VISIBILITY = "visibility";

  /** The name of the counter for the area that at least one site sees. */
  static final String VISIBLE_AREA = "visible_area";

  private SiteLayers() {}

  static List<MapLayer<?>> of(PlanOrBuilder plan) {
    SiteOptions options = plan.getJob().getSite();
    int candidates = SiteAnalysis.detailsOf(plan).getCandidates();
    int chosen = options.hasCount() ? Math.min(options.getCount(), candidates) : candidates;
    return List.of(
        new Visibility(chosen + plan.getObserverCount() - candidates),
        new Coverage(),
        new Alone(chosen),
        new UnseenDemand(plan));
  }

  /** A layer painted only from the values that {@link SiteTasks} and {@link ChosenViews} store. */
  private abstract static class Painted extends MapLayer<View> {
    Painted(Layer description, Written written) {
      super(description, written);
    }

    @Override
    public final void tally(View view, Tally tally) {}

    static Column counts(MergedTile tile) {
      return tile.tally().sum(ChosenViews.COUNTS);
    }
  }

  private static final class Visibility extends Painted {
    Visibility(int sites) {
      super(Layers.views(VISIBILITY, "Sites that see the cell", "sites", sites), Written.ALWAYS);
    }

    @Override
    public Raster paint(MergedTile tile) {
      tile.aggregates().count(VISIBLE_AREA, tile.area(counts(tile)));
      return fill(zeros(tile), counts(tile), count -> (double) count);
    }
  }

  private static final class Coverage extends Painted {
    Coverage() {
      super(
          Layers.classes(
              "coverage",
              "Who sees the cell",
              "nobody could",
              "only candidates that were not chosen",
              "a site"),
          Written.ALWAYS);
    }

    @Override
    public Raster paint(MergedTile tile) {
      Raster raster = fill(blank(tile), tile.tally().maximum(SiteTasks.LAND), one -> 0);
      fill(raster, tile.tally().maximum(SiteTasks.COVERABLE), one -> 1);
      return raster.fill(counts(tile).filled(), 2);
    }
  }

  private static final class Alone extends Painted {
    Alone(int ranks) {
      super(
          Layers.identifiers("alone", "The only site that sees the cell", "rank", ranks),
          Written.ALWAYS);
    }

    @Override
    public Raster paint(MergedTile tile) {
      Raster raster = blank(tile);
      long[] ranks = tile.tally().sum(ChosenViews.RANKS).values();
      counts(tile)
          .forEachRun(
              (from, end, count) -> {
                for (int cell = from, next; count == 1 && cell < end; cell = next) {
                  next = cell + 1;
                  while (next < end && ranks[next] == ranks[cell]) {
                    next++;
                  }
                  raster.fill(cell, next, (double) ranks[cell]);
                }
              });
      return raster;
    }
  }

  private static final class UnseenDemand extends Painted {
    private final DemandPlan plan;
    private @Nullable Demand demand;

    UnseenDemand(PlanOrBuilder plan) {
      super(
          Layers.measures(
              "unseen-demand", "Demand that no site sees", "weight", Layer.Scale.SKEWED),
          plan.getJob().getSite().getDemandCount() > 0 ? Written.ALWAYS : Written.NEVER);
      this.plan = SiteAnalysis.detailsOf(plan).getDemand();
    }

    @Override
    public Raster paint(MergedTile tile) {
      Raster raster = blank(tile);
      BitSet unseen = (BitSet) tile.tally().maximum(SiteTasks.LAND).filled().clone();
      unseen.andNot(counts(tile).filled());
      double[] amounts = demandOf(tile.scene()).read(tile.window());
      unseen.stream()
          .filter(cell -> amounts[cell] > 0)
          .forEach(cell -> raster.set(cell, amounts[cell]));
      return raster;
    }

    private synchronized Demand demandOf(Scene scene) {
      if (demand == null) {
        demand = new Demand(plan, scene.terrain(), scene.region());
      }
      return demand;
    }
  }
}
