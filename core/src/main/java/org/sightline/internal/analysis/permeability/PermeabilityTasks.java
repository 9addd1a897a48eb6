package org.sightline.internal.analysis.permeability;

import java.util.List;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.Surface;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.PermeabilityTask;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.VegetationPlan;
import org.sightline.proto.PermeabilityOptions.TargetOn;

/** Computes viewsheds for a task's range of vegetation variants in one Monte Carlo realization. */
final class PermeabilityTasks {
  private final Scene scene;
  private final boolean targetsOnCanopy;
  private final Vegetation vegetation;
  private final DemError error;

  PermeabilityTasks(Scene scene) {
    this.scene = scene;
    targetsOnCanopy = scene.job().getPermeability().getTargetOn() == TargetOn.CANOPY;
    VegetationPlan plan = Details.of(scene.plan(), VegetationPlan.parser());
    vegetation = new Vegetation(scene, plan);
    error = new DemError(scene, plan);
  }

  void run(Task task, TaskContext context) {
    PermeabilityTask own = Details.of(task, PermeabilityTask.parser());
    Wavefront front = scene.wavefront(task, context);
    front.forEachTile(
        visit ->
            context.emit(visit.tile().key(own.getRealization()), tally(task, own, front, visit)));
  }

  private Tally tally(Task task, PermeabilityTask own, Wavefront front, TileVisit visit) {
    int realization = own.getRealization();
    Field unmoved = scene.terrain().ground(visit.terrain());
    Field ground = unmoved.copy();
    Aggregates found = new Aggregates();
    error.addTo(ground, realization, found);
    Field opaque = ground.copy();
    scene.terrain().addObstaclesToMoved(opaque, unmoved);
    Tally tally = scene.newTally(task, visit.tile(), opaque);
    tally.aggregates().merge(found.encode());
    List<VariantCounter> counters =
        visit.eyes().stream()
            .map(eye -> new VariantCounter(front, visit, error.applyTo(eye, realization), tally))
            .toList();
    Variants variants = vegetation.variants(ground, opaque, realization, tally.aggregates());
    Surface bare =
        scene.terrain().hasCover()
            ? new Surface(ground, visit.window()).coveredBy(opaque)
            : new Surface(opaque, visit.window());
    Surface surface = bare;
    int first = own.getFirstVariant();
    for (int variant = first; variant < first + task.getVariants(); variant++) {
      boolean changed = variant == first || variants.changesAt(variant);
      if (changed) {
        surface = bare.withBlockers(variants.elevations(variant), targetsOnCanopy);
      }
      for (VariantCounter counter : counters) {
        counter.add(variant, surface, changed);
      }
    }
    boolean sharesEyes = task.getVariants() < Variants.COUNT;
    for (int i = 0; i < counters.size(); i++) {
      int eye = visit.eyes().get(i).eye().getIndex();
      Column column =
          sharesEyes
              ? tally.sum(Realizations.SHARED_EYE, eye)
              : tally.maximum(Realizations.BEST_EYE);
      counters.get(i).finish(column);
    }
    return tally;
  }
}
