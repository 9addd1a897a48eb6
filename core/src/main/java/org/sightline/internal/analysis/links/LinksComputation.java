package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;

/** Traces each link's line of sight, and then groups the observers that visible links connect. */
final class LinksComputation implements Computation {

  @Override
  public void plan(PlanDraft draft) {
    new LinksPlanner(draft).plan();
  }

  /** Returns no tasks. {@link LinksPlanner} creates them, as they depend on targets and pairs. */
  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return List.of();
  }

  /**
   * Estimates the time to trace all links. Tracing skips most cells on a projected grid, but radio
   * losses need every cell, and so take longer.
   */
  @Override
  public double estimateNanos(PlanDraft draft, List<Eye> eyes) {
    LinksOptions options = draft.job().getLinks();
    double each = LineJobs.nanosPerCrossing(draft.grid());
    double listed = each + (options.hasFrequency() ? each + 15 : 0);
    return Details.of(draft.plan(), LinksPlan.parser()).getCrossings()
        * (options.getOnly() == LinksOptions.Only.VISIBLE ? listed / 5 : listed);
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new LinkTasks(scene)::run;
  }

  @Override
  public boolean emitsRecords(Job job) {
    return true;
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(new Stage.Decide(Connections::decide));
  }
}
