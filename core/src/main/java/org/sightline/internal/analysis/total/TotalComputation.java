package org.sightline.internal.analysis.total;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TotalPlan;

/** Casts rays from every cell. Each task covers one tile and one range of azimuth sectors. */
final class TotalComputation implements Computation {
  static final String OBSERVERS = "observers";

  @Override
  public void plan(PlanDraft draft) {
    TotalPlanner.plan(draft);
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(TotalLayer.all(new Grid(plan.getTerrain().getGrid()).largestCellArea()));
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return TotalPlanner.tasks(budget);
  }

  /** Estimates the time. The vector kernel skips most distant steps, hence the square root. */
  @Override
  public double estimateNanos(PlanDraft draft, List<Eye> eyes) {
    RayModel model = RayModel.of(draft.job(), draft.grid());
    Window all = model.grid().bounds();
    double steps =
        Math.min(
            model.radius() / model.grid().typicalCellWidth(), (all.width() + all.height()) / 4.0);
    double rays = (double) all.area() * model.bundles() * RayModel.BUNDLE;
    return rays * (VectorModule.isInUse() ? 3 * Math.sqrt(steps) : 2 * steps);
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new TotalTasks(scene)::run;
  }

  @Override
  public void finish(MergedTile tile) {
    tile.aggregates().count(OBSERVERS, tile.tally().reached().count());
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    RayModel model = RayModel.of(plan.getJob(), new Grid(plan.getTerrain().getGrid()));
    return new TileDependencies(
        Details.of(plan, TotalPlan.parser()).getMask().getRastersList(),
        (tile, eyes) -> model.around(tile));
  }
}
