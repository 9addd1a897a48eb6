package org.sightline.internal.analysis.site;

import java.util.List;
import java.util.function.BiConsumer;
import org.sightline.internal.spi.analysis.LaterCosts;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Job;

/** Computes every candidate site's viewshed, and then chooses the sites on one worker. */
final class SiteComputation extends SweepComputation {
  // A task's memory per tile cell, for the site counts, the site ranks and the demand weights.
  private static final int BYTES_PER_CELL = 36;

  // The measured costs of choosing, for each byte of the records of the candidates' views.
  private static final double SECONDS_PER_BYTE = 40e-9;
  private static final double SEARCH_SECONDS_PER_BYTE = 300e-9;
  private static final double MAX_SEARCH_SECONDS = 5;
  private static final double SCRATCH_PER_BYTE = 6;

  @Override
  public void plan(PlanDraft draft) {
    DemandCells.requireRoom(draft);
    SweepTasks.tile(draft, draft.grid().bounds(), BYTES_PER_CELL);
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return SiteLayers.of(plan);
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return SiteTasks.divide(budget, eyes);
  }

  /** Estimates the solver's time, which grows with the candidates' views up to its own budgets. */
  @Override
  public LaterCosts laterCosts(PlanDraft draft, TaskYield tasks) {
    double bytes = tasks.recordBytes();
    double searching = Math.min(MAX_SEARCH_SECONDS, bytes * SEARCH_SECONDS_PER_BYTE);
    return new LaterCosts(bytes * SECONDS_PER_BYTE + searching, 0, 0, bytes * SCRATCH_PER_BYTE);
  }

  @Override
  public String activity() {
    return "computing the candidates' views";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new SiteTasks(scene)::run;
  }

  @Override
  public boolean emitsRecords(Job job) {
    return true;
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(new Stage.Decide("choosing the sites", SiteChooser::decide));
  }

  @Override
  public void finish(MergedTile tile) {
    ChosenViews.addTo(tile);
  }
}
