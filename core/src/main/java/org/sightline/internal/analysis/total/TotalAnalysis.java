package org.sightline.internal.analysis.total;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.model.observer.EyeList;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Kernels;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.TotalPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.SightOptions.North;

/** Adds up what the rays of all sectors see from every cell. */
public final class TotalAnalysis implements Analysis {
  private static final String OBSERVERS = "observers";

  @Override
  public int kind() {
    return Kind.TOTAL_VALUE;
  }

  @Override
  public String name() {
    return "total";
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.single("mask", "more_masks"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    if (!job.getTotal().hasSectors()) {
      job.getTotalBuilder().setSectors(360);
    }
  }

  @Override
  public void check(Job job) {
    new Range(4, 36_000).check("--sectors", job.getTotal().getSectors());
    SightOptions sight = job.getSight();
    require(
        job.getObservers().toBuilder()
                .clearSkipInvalid()
                .clearCrs()
                .clearSpacing()
                .build()
                .getSerializedSize()
            == 0,
        "A total viewshed looks from every cell, so it takes no observers. Limit them with --mask.");
    require(
        !(sight.hasObserverElevation()
            || sight.getMinRadius() > 0
            || sight.hasAzimuthFrom()
            || sight.hasAzimuthTo()
            || sight.getNorth() == North.TRUE
            || sight.hasPitchFrom()
            || sight.hasPitchTo()
            || sight.getMethod() != Method.EXACT),
        "A total viewshed takes no --observer-elevation, --min-radius, --azimuth, --north, --pitch or --method. Leave them out.");
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.NONE;
  }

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

  /**
   * A unit of work is a bundle of rays from one cell. Far steps are mostly skipped, and cost
   * little.
   */
  @Override
  public double nanosPerWork(PlanOrBuilder plan) {
    RayModel model = RayModel.of(plan.getJob(), new Grid(plan.getTerrain().getGrid()));
    Window all = model.grid().bounds();
    double steps =
        Math.min(
            model.radius() / model.grid().typicalCellWidth(), (all.width() + all.height()) / 4.0);
    return RayModel.BUNDLE * (Kernels.useVectors() ? 3 * Math.sqrt(steps) : 2 * steps);
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(new Stage.RunTasks(scene -> new TotalTasks(scene)::run, false));
  }

  @Override
  public void finish(MergedTile tile) {
    tile.aggregates().count(OBSERVERS, tile.tally().reached().count());
  }

  @Override
  public List<Figure> summarize(Results results) {
    Scene scene = results.scene();
    double observers = (double) results.count(OBSERVERS);
    double mean =
        (double) results.count(VisibleArea.CELLS)
            * scene.grid().largestCellArea()
            / Math.max(1, observers);
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.of(OBSERVERS, "Cells looked from", observers, ""));
    figures.add(Figures.of("mean_area", "Mean visible area", mean, Figures.SQUARE_METRES));
    for (Layer layer : scene.plan().getLayersList()) {
      figures.addAll(new BestCells(scene).list(layer, results.aggregates(), observers));
    }
    figures.add(
        Figures.technical(
            "samples", "Steps of all rays", (double) results.count(TotalTasks.SAMPLES), ""));
    return figures;
  }

  @Override
  public List<String> notes(Results results) {
    long covered = results.count(TotalTasks.COVERED);
    if (covered > 0) {
      return List.of(
          "The surface is higher than the eye in "
              + Numbers.counted(covered, "cell")
              + ", as in a building or a wood. Leave those out with --mask, or "
              + EyeList.standOnSurfaceAdvice(results.scene().job()));
    }
    return results.count(OBSERVERS) == 0
        ? List.of("No cell is both valid and in the mask.")
        : List.of();
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    RayModel model = RayModel.of(plan.getJob(), new Grid(plan.getTerrain().getGrid()));
    return new TileDependencies(
        Details.of(plan, TotalPlan.parser()).getMask().getRastersList(),
        (tile, eyes) -> model.around(tile));
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenValueMoves(VisibleArea.NAME, Optional.empty()));
  }
}
