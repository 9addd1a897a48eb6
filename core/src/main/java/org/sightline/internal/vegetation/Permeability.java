package org.sightline.internal.vegetation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.analysis.Analysis;
import org.sightline.internal.analysis.Figures;
import org.sightline.internal.analysis.Layers;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.analysis.TaskContext;
import org.sightline.internal.cog.Raster;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Window;
import org.sightline.internal.sweep.Stop;
import org.sightline.internal.sweep.Surface;
import org.sightline.internal.sweep.SweepFigures;
import org.sightline.internal.sweep.Wavefront;
import org.sightline.internal.tally.Column;
import org.sightline.internal.tally.Sums;
import org.sightline.internal.tally.Tally;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.PermeabilityOptions.TargetOn;

/**
 * The share of variants that see each cell. Variants add up for each eye, the best eye holds within
 * a realization, and realizations are averaged.
 */
public final class Permeability implements Analysis {
  // The columns of one realization.
  static final int BARE = 1;
  static final int OPAQUE = 2;
  private static final int BEST = 3;
  private static final int FIRST_SHARED_EYE = 16;
  // Their sums over all realizations.
  private static final int BARE_SUM = 4;
  private static final int OPAQUE_SUM = 5;
  private static final int SUM = 6;
  private static final int SQUARES = 7;

  private final Scene scene;
  private final PermeabilityOptions options;
  private final Vegetation vegetation;
  private final DemError error;
  private final int realizations;

  public Permeability(Scene scene) {
    this.scene = scene;
    options = scene.job().getPermeability();
    vegetation = new Vegetation(scene);
    error = new DemError(scene);
    realizations = Math.max(1, options.getRealizations());
  }

  @Override
  public void compute(Task task, TaskContext context) {
    Wavefront front = new Wavefront(task, scene, context);
    front.forEachStop(
        stop -> context.emit(stop.tile().key(task.getRealization()), tally(task, front, stop)));
  }

  private Tally tally(Task task, Wavefront front, Stop stop) {
    Field ground = scene.terrain().ground(stop.terrain());
    Sums found = new Sums();
    error.addTo(ground, task.getRealization(), found);
    Field opaque = ground.copy();
    scene.terrain().addObstacles(opaque);
    Tally tally = scene.newTally(task, stop.tile(), opaque);
    tally.sums().merge(found.encode());
    List<VariantCounter> counters =
        stop.eyes().stream()
            .map(
                eye ->
                    new VariantCounter(
                        front, stop, error.applyTo(eye, task.getRealization()), tally))
            .toList();
    Variants variants = vegetation.variants(ground, opaque, task.getRealization(), tally.sums());
    Surface bare = new Surface(opaque, stop.window());
    Surface surface = bare;
    for (int variant = task.getFirstChannel(); variant < task.getEndChannel(); variant++) {
      boolean changed = variant == task.getFirstChannel() || variants.changesAt(variant);
      if (changed) {
        surface =
            bare.overgrown(variants.elevations(variant), options.getTargetOn() == TargetOn.CANOPY);
      }
      for (VariantCounter counter : counters) {
        counter.add(variant, surface, changed);
      }
    }
    for (int i = 0; i < counters.size(); i++) {
      int own = FIRST_SHARED_EYE + stop.eyes().get(i).eye().getIndex();
      counters.get(i).finish(task.getSharesEye() ? tally.sum(own) : tally.greatest(BEST));
    }
    return tally;
  }

  @Override
  public Tally regroup(Tally group) {
    Column best = group.greatest(BEST);
    for (Column eye : group.columnsFrom(FIRST_SHARED_EYE).values()) {
      best.add(eye, count -> count);
    }
    Tally share = new Tally(group.cells());
    share.sums().merge(group.sums().encode());
    share.reached().add(group.reached(), one -> one);
    share.sum(BARE_SUM).add(group.greatest(BARE), one -> one);
    share.sum(OPAQUE_SUM).add(group.greatest(OPAQUE), one -> one);
    share.sum(SUM).add(best, count -> count);
    share.sum(SQUARES).add(best, count -> count * count);
    return share;
  }

  @Override
  public List<Raster> finish(Window tile, Tally merged) {
    Tally tally = scene.plan().getGrouped() ? merged : regroup(merged);
    Sums sums = merged.sums();
    SweepFigures.finish(scene, tile, merged);
    countShares(sums, "bare", tile, tally.sum(BARE_SUM), realizations);
    countShares(sums, "opaque", tile, tally.sum(OPAQUE_SUM), realizations);
    countShares(sums, "permeable", tile, tally.sum(SUM), 100L * realizations);
    Raster mean = Layers.zeros(scene.plan().getLayers(0), tile, tally);
    Layers.paint(mean, tally.sum(SUM), sum -> (double) sum / realizations);
    if (!scene.plan().getGrouped()) {
      return List.of(mean);
    }
    Raster deviation = Layers.zeros(scene.plan().getLayers(1), tile, tally);
    long[] totals = tally.sum(SUM).values();
    long[] squares = tally.sum(SQUARES).values();
    for (int cell = 0; cell < totals.length; cell++) {
      long spread = squares[cell] * realizations - totals[cell] * totals[cell];
      if (spread > 0) {
        deviation.set(cell, Math.sqrt((double) spread) / realizations);
      }
    }
    return List.of(mean, deviation);
  }

  private void countShares(Sums sums, String name, Window tile, Column column, long always) {
    sums.count(name + "_full", scene.area(tile, column, value -> value == always));
    sums.count(name + "_part", scene.area(tile, column, value -> value != always));
  }

  @Override
  public List<Figure> summarize(Sums sums) {
    long seen = sums.count("permeable_full") + sums.count("permeable_part");
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.area("visible_area", "Area with any chance", seen, scene.grid()));
    figures.addAll(shares(sums, "bare", "No vegetation"));
    figures.addAll(shares(sums, "opaque", "Opaque vegetation"));
    figures.addAll(shares(sums, "permeable", "Permeable vegetation"));
    return SweepFigures.around(figures, scene, sums);
  }

  private static List<Figure> shares(Sums sums, String name, String label) {
    long all = SweepFigures.reachedArea(sums);
    long full = sums.count(name + "_full");
    long part = sums.count(name + "_part");
    return List.of(
        Figures.share(name + "_fully_visible", label + ": fully visible", full, all),
        Figures.share(name + "_partly_visible", label + ": partly visible", part, all),
        Figures.share(name + "_hidden", label + ": hidden", all - full - part, all));
  }

  @Override
  public List<String> notes(Sums sums) {
    return Stream.concat(vegetation.notes(sums).stream(), error.notes(sums).stream()).toList();
  }

  @Override
  public double seenPerCell() {
    return 100.0 * realizations;
  }
}
