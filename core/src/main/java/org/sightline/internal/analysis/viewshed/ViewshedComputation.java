package org.sightline.internal.analysis.viewshed;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.spi.tasks.OwnViews;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.ViewshedPlan;
import org.sightline.internal.wire.ViewshedTask;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;
import org.sightline.proto.ViewshedOptions;

/** Computes each observer's viewshed, and from it the layers that the job requests. */
final class ViewshedComputation extends SweepComputation {
  @Override
  public void plan(PlanDraft draft) {
    OwnViews.check(draft);
    int observers = draft.eyes().size();
    if (ViewshedAnalysis.asksFor(draft.job(), AirColumn.NAME) && observers > 1) {
      throw new BadInputException(
          "The air-column layer needs a single observer, but there are "
              + Numbers.readable(observers)
              + ". Give one observer, or remove air-column from --layers.");
    }
    int furtherLayers = MapLayer.writtenBy(draft.job(), layers(draft.plan())).size() - 1;
    int bytesPerCell = (observers > 1 ? 12 : 2) + 16 * furtherLayers;
    if (ViewshedAnalysis.asksFor(draft.job(), ObserverSets.NAME)) {
      draft.plan().addAllIdentifiers(Identifiers.of(draft.eyes()));
      bytesPerCell += NumberedSets.bytesPerCell(draft.eyes());
    }
    ViewshedPlan details = planRasters(draft);
    draft.plan().setDetails(details.toByteString());
    SweepTasks.tile(
        draft, bytesPerCell + (details.hasValues() ? 4 : 0) + (details.hasClasses() ? 8 : 0));
  }

  /** Plans reading the {@code --values} and {@code --classes} rasters. */
  private static ViewshedPlan planRasters(PlanDraft draft) {
    ViewshedOptions options = draft.job().getViewshed();
    ViewshedPlan.Builder details = ViewshedPlan.newBuilder();
    if (options.hasValues()) {
      details.setValues(draft.overlays().raster(options.getValues(), Use.NUMBERS));
      if (!details.getValues().getGroupsList().stream().allMatch(RasterGroup::getAligned)) {
        draft.warn(
            options.getValues()
                + " is not aligned with the analysis grid, so each grid cell takes the value at its centre."
                + " If the raster contains counts, such as population, value_sum may be too high or too low. In that case, first resample it to the grid with gdalwarp -r sum.");
      }
    } else if (!options.getDecay().isEmpty()
        && !ViewshedAnalysis.asksFor(draft.job(), Exposure.NAME)) {
      draft.warn(
          "--decay is not used, because it applies only to --layers exposure and to --values. Add one of them, or omit --decay.");
    }
    if (options.hasClasses()) {
      details.setClasses(draft.overlays().raster(options.getClasses(), Use.NUMBERS));
    }
    TerrainOptions terrain = draft.job().getTerrain();
    if ((details.hasValues() || details.hasClasses())
        && terrain.getSurfaceCount() > 0
        && terrain.getStandOn() == StandOn.STAND_ON_DEFAULT
        && terrain.getTargetsStandOn() == StandOn.STAND_ON_DEFAULT) {
      draft.warn(
          "Targets are placed on the ground, so cells under trees and roofs are hidden and do not count toward --values or --classes."
              + " To count visible treetops and roofs, add --stand-on ground,surface. To keep targets on the ground without this warning, add --stand-on ground.");
    }
    return details.build();
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.of(
        new Visibility(plan.getObserverCount()),
        new HeightNeeded(),
        new ElevationNeeded(),
        new PossiblyVisible(),
        new AirColumn(),
        new ObserverSets(),
        new Exposure(Decay.of(plan.getJob())));
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    SweepTasks tasks = new SweepTasks(budget).add(eyes);
    if (ViewshedAnalysis.asksFor(budget.job(), AirColumn.NAME)) {
      ViewshedTask details = ViewshedTask.newBuilder().setAirColumn(true).build();
      tasks.addWholeQuadrants(eyes, Task.newBuilder().setDetails(details.toByteString()).build());
    }
    return tasks.tasks();
  }

  /**
   * Returns the estimated time per cell. It is higher for Wang's method and for layers that measure
   * how deeply cells are hidden, because neither can skip hidden cells.
   */
  @Override
  protected double nanosPerCell(PlanOrBuilder plan) {
    boolean everyCell =
        plan.getJob().getSight().getMethod() == Method.WANG
            || MapLayer.writtenBy(plan.getJob(), layers(plan)).stream()
                .anyMatch(layer -> layer instanceof ViewLayer own && own.needsDepths());
    return everyCell ? 100 : NANOS_PER_CELL;
  }

  @Override
  public String activity() {
    return "computing viewsheds";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new ViewshedTasks(scene, layers(scene.plan()))::run;
  }

  @Override
  public boolean emitsRecords(Job job) {
    return job.getViewshed().hasValues()
        || job.getViewshed().hasClasses()
        || job.getOutput().getPerObserver();
  }

  @Override
  public List<Stage> stages(Job job) {
    return ViewshedAnalysis.asksFor(job, ObserverSets.NAME)
        ? new ObserverSets().stages()
        : List.of();
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(
        List.of(),
        ViewshedAnalysis.asksFor(plan.getJob(), AirColumn.NAME)
            ? AirColumn::cellsRead
            : SweepComputation::cellsBetween);
  }
}
