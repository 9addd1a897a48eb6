package org.sightline.internal.analysis.survey;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;

/** Computes viewsheds, and keeps each cell's best distance, view angle and solid angle. */
final class SurveyComputation extends SweepComputation {
  private static final int BYTES_PER_CELL = 80;

  @Override
  public void plan(PlanDraft draft) {
    draft.plan().addAllIdentifiers(Identifiers.of(draft.eyes()));
    SweepTasks.tile(draft, BYTES_PER_CELL);
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(SurveyAnalysis.layersOf(plan));
  }

  @Override
  public String activity() {
    return "measuring views";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new SurveyTasks(scene)::run;
  }

  @Override
  public void finish(MergedTile tile) {
    super.finish(tile);
    Surveyed.applyThresholds(tile);
  }
}
