package org.sightline.internal.analysis.ztv;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.spi.tasks.OwnViews;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Job;

/** Computes viewsheds from each turbine's tip and hub, with and without screening obstacles. */
final class ZtvComputation extends SweepComputation {
  private static final int MAX_GROUP_SIZE = 256;
  // A task's memory per tile cell, for the obstacles, four counts, the bearings and two angles.
  private static final int BYTES_PER_CELL = 96;

  @Override
  public void plan(PlanDraft draft) {
    ZtvPlan.Builder details = ZtvPlan.newBuilder();
    OwnViews.check(draft);
    Farms.plan(draft, details);
    if (Development.isIn(draft.job())) {
      Development.warnOfHeight(draft);
    } else {
      Turbines.warnOfHubs(draft);
    }
    if (Viewpoints.areIn(draft.job())) {
      LineJobs.warnOfUnknownNorth(draft, Viewpoints.northOf(draft.job()));
    }
    draft
        .furtherTasks()
        .add(budget -> Viewpoints.divide(budget, draft.targets(), draft.eyes().size()));
    DistanceBands.plan(draft, details);
    draft.plan().setDetails(details.build().toByteString());
    SweepTasks.tile(draft, BYTES_PER_CELL + NumberedSets.bytesPerCell(draft.eyes()));
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(ZtvAnalysis.layersOf(plan));
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    SweepTasks tasks = new SweepTasks(budget);
    for (boolean existing : new boolean[] {false, true}) {
      // Of the farms that are not proposed, only the tips are needed, which are the first sweep.
      int sweeps = existing ? 1 : SweepKind.of(budget.job()).size();
      List<Eye> own =
          eyes.stream().filter(eye -> Turbines.of(eye).getExisting() == existing).toList();
      tasks.add(
          own,
          List.of(Task.newBuilder().setVariants(sweeps).build()),
          MAX_GROUP_SIZE,
          "Split the job");
    }
    return tasks.tasks();
  }

  /** Returns the nanoseconds per cell for all sweeps of one turbine, which share their reading. */
  @Override
  protected double nanosPerCell(PlanOrBuilder plan) {
    double sweeps =
        SweepKind.of(plan.getJob()).size()
            * (new Grid(plan.getTerrain().getGrid()).isInDegrees() ? 4.0 : 2.5);
    return new VerticalAngle(plan.getJob()).isWrittenBy(plan.getJob()) ? 3 * sweeps : sweeps;
  }

  @Override
  public String activity() {
    return "mapping where the project is seen";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    ZtvTasks sweeps = new ZtvTasks(scene);
    if (!Viewpoints.areIn(scene.job())) {
      return sweeps::run;
    }
    Viewpoints viewpoints = new Viewpoints(scene);
    return (task, context) -> {
      if (task.getEyes(0).getTarget()) {
        viewpoints.run(task, context);
      } else {
        sweeps.run(task, context);
      }
    };
  }

  @Override
  public boolean emitsRecords(Job job) {
    return Viewpoints.areIn(job) || job.getOutput().getPerObserver();
  }

  @Override
  public List<Stage> stages(Job job) {
    return new Farms(ZtvPlan.getDefaultInstance()).stages();
  }

  @Override
  public void finish(MergedTile tile) {
    super.finish(tile);
    Tips.addUp(tile);
    ZtvSummary.count(tile);
  }
}
