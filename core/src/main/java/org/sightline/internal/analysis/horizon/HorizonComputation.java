package org.sightline.internal.analysis.horizon;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.LaterCosts;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;

/** Casts rays around each observer, and emits the horizons as records. */
final class HorizonComputation implements Computation {
  // The measured costs of one ray in horizons.csv and horizons.gpkg together.
  private static final double SECONDS_PER_WRITTEN_RAY = 1e-6;
  private static final double BYTES_PER_WRITTEN_RAY = 75;

  // The limit on the rays in one job. At this limit, the output table takes about 10 GB.
  private static final double MAX_RAYS = 2e8;

  @Override
  public void plan(PlanDraft draft) {
    double rays = (double) draft.eyes().size() * draft.job().getHorizon().getSectors();
    require(
        rays <= MAX_RAYS,
        "The job has "
            + Numbers.readable(rays)
            + " rays (observers times sectors), but the limit is "
            + Numbers.readable(MAX_RAYS)
            + ". Give fewer --sectors, or split the job.");
    LineJobs.plan(draft, draft.reach());
    warnOfLimits(draft);
    if (Pvgis.isAskedFor(draft.job())) {
      Pvgis.plan(draft);
    }
  }

  private static void warnOfLimits(PlanDraft draft) {
    if (draft.eyes().stream()
        .anyMatch(
            eye ->
                eye.getMinRadius() > 0
                    || eye.getTargetHeight() > 0
                    || eye.getPitchFrom() > -90
                    || eye.getPitchTo() < 90)) {
      draft.warn(
          "A horizon includes all terrain within the radius, so --min-radius, --pitch and"
              + " --target-height are ignored, as are the matching observer fields.");
    }
    double longest = Tracer.maxPathLength(draft.grid());
    if (draft.grid().isInDegrees()
        && draft.eyes().stream()
            .anyMatch(eye -> HorizonTasks.reachOf(eye, draft.grid()) > longest)) {
      draft.warn(
          "On a grid in degrees, horizon rays are cut off at "
              + Numbers.readable(Math.floor(longest / 1000))
              + " km. Give a --radius within that distance.");
    }
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    WindowIndex extents =
        new WindowIndex(eyes.stream().map(eye -> Window.of(eye.getExtent())).toList());
    List<Task> tasks = new ArrayList<>(HorizonTasks.divide(budget, eyes));
    tasks.addAll(LineJobs.reliefTasks(budget, tile -> !extents.touching(tile).isEmpty()));
    return tasks;
  }

  @Override
  public double estimateNanos(PlanDraft draft, List<Eye> eyes) {
    return LineJobs.nanosPerCrossing(draft.grid())
        * draft.job().getHorizon().getSectors()
        * (double) HorizonTasks.crossingsPerSector(eyes);
  }

  @Override
  public LaterCosts laterCosts(PlanDraft draft, TaskYield tasks) {
    double rays = (double) draft.eyes().size() * draft.job().getHorizon().getSectors();
    return new LaterCosts(0, rays * SECONDS_PER_WRITTEN_RAY, rays * BYTES_PER_WRITTEN_RAY, 0);
  }

  @Override
  public String activity() {
    return "tracing horizons";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new HorizonTasks(scene)::run;
  }

  @Override
  public boolean emitsRecords(Job job) {
    return true;
  }

  @Override
  public List<Stage> stages(Job job) {
    return Pvgis.isAskedFor(job)
        ? List.of(new Stage.Decide("writing the files for PVGIS", Pvgis::store))
        : List.of();
  }
}
