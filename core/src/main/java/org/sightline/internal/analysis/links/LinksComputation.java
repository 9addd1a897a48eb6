package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.LaterCosts;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;

/** Traces each link's line of sight, and then groups the observers that visible links connect. */
final class LinksComputation implements Computation {
  // The measured costs of one number in a table of links, and of one link in a series.
  private static final double SECONDS_PER_VALUE = 100e-9;
  private static final double CSV_BYTES_PER_VALUE = 7.5;
  private static final double GEOPACKAGE_BYTES_PER_VALUE = 17;
  private static final double SECONDS_PER_COMPARED_LINK = 2e-6;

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
  public LaterCosts laterCosts(PlanDraft draft, TaskYield tasks) {
    LinksOptions options = draft.job().getLinks();
    double pairs = (double) Details.of(draft.plan(), LinksPlan.parser()).getPairs();
    double all = tasks.counts().getOrDefault(LinkTasks.LINKS, 0.0);
    double visible =
        pairs * (all > 0 ? tasks.counts().getOrDefault(LinkTasks.VISIBLE, 0.0) / all : 0.5);
    double listed =
        switch (options.getOnly()) {
          case VISIBLE -> visible;
          case HIDDEN -> pairs - visible;
          default -> pairs;
        };
    double values = listed * LinkColumn.shownFor(draft.plan()).size();
    int formats = options.getCsvOnly() ? 0 : 1;
    return new LaterCosts(
        visible * (draft.plan().hasSeries() ? SECONDS_PER_COMPARED_LINK : 0),
        values * SECONDS_PER_VALUE * (1 + formats),
        values * (CSV_BYTES_PER_VALUE + formats * GEOPACKAGE_BYTES_PER_VALUE),
        0);
  }

  @Override
  public String activity() {
    return "tracing links";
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
    return List.of(new Stage.Decide("counting the links of each end", Connections::decide));
  }
}
