package org.sightline.internal.analysis.viewshed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.sweep.SweepAnalyses;
import org.sightline.internal.kernel.sweep.SweepFigures;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.ViewshedPlan;
import org.sightline.internal.wire.ViewshedTask;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.ViewshedOptions;

/** Counts the observers that see each cell, and measures the further layers that a job asks for. */
public final class ViewshedAnalysis implements Analysis {
  private static final String VISIBLE_AREA = "visible_area";

  @Override
  public int kind() {
    return Kind.VIEWSHED_VALUE;
  }

  @Override
  public String name() {
    return "viewshed";
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("values"), PathField.of("classes"));
  }

  @Override
  public void check(Job job) {
    SummedRasters.check(job);
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.ON_SURFACE;
  }

  @Override
  public EyeRows observerRows(Job job) {
    return asksFor(job, Exposure.NAME) ? Exposure.ROWS : EyeRows.OBSERVERS;
  }

  @Override
  public void plan(PlanDraft draft) {
    int observers = draft.eyes().size();
    if (asksFor(draft.job(), AirColumn.NAME) && observers > 1) {
      throw new BadInputException(
          "The layer air-column is for one observer, and there are "
              + Numbers.readable(observers)
              + ". Give one, or take it out of --layers.");
    }
    int furtherLayers = MapLayer.writtenBy(draft.job(), layers(draft.plan())).size() - 1;
    int bytesPerCell = (observers > 1 ? 12 : 2) + 16 * furtherLayers;
    if (asksFor(draft.job(), ObserverSets.NAME)) {
      draft.plan().addAllIdentifiers(Identifiers.of(draft.eyes()));
      bytesPerCell += NumberedSets.bytesPerCell(draft.eyes());
    }
    ViewshedPlan details = SummedRasters.plan(draft);
    draft.plan().setDetails(details.toByteString());
    SweepTasks.tile(
        draft, bytesPerCell + (details.hasValues() ? 4 : 0) + (details.hasClasses() ? 8 : 0));
  }

  static boolean asksFor(Job job, String layer) {
    return job.getOutput().getLayersList().contains(layer);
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
  public List<ResultFile> files(PlanOrBuilder plan) {
    ViewshedPlan details = Details.of(plan, ViewshedPlan.parser());
    List<ResultFile> files = new ArrayList<>();
    if (asksFor(plan.getJob(), ObserverSets.NAME)) {
      files.add(new ObserverSets().table(plan));
    }
    files.add(
        SweepAnalyses.observerTable(
            1, details.hasValues() ? VisibleValues::measures : results -> List.of()));
    if (details.hasClasses()) {
      files.add(VisibleClasses.FILE);
    }
    return files;
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    SweepTasks tasks = new SweepTasks(budget).add(eyes);
    if (asksFor(budget.job(), AirColumn.NAME)) {
      ViewshedTask details = ViewshedTask.newBuilder().setAirColumn(true).build();
      tasks.addWholeQuadrants(eyes, Task.newBuilder().setDetails(details.toByteString()).build());
    }
    return tasks.tasks();
  }

  /** Depths and Wang's steps leave no block to skip. */
  @Override
  public double nanosPerWork(PlanOrBuilder plan) {
    boolean everyCell =
        plan.getJob().getSight().getMethod() == Method.WANG
            || MapLayer.writtenBy(plan.getJob(), layers(plan)).stream()
                .anyMatch(layer -> layer instanceof ViewLayer own && own.needsDepths());
    return everyCell ? 100 : Analysis.super.nanosPerWork(plan);
  }

  @Override
  public List<Stage> stages(Job job) {
    boolean hasTables = job.getViewshed().hasValues() || job.getViewshed().hasClasses();
    List<Stage> stages = new ArrayList<>();
    stages.add(
        new Stage.RunTasks(
            scene -> new ViewshedTasks(scene, layers(scene.plan()))::run, hasTables));
    if (asksFor(job, ObserverSets.NAME)) {
      stages.addAll(new ObserverSets().stages());
    }
    return stages;
  }

  @Override
  public void finish(MergedTile tile) {
    SweepFigures.finish(tile);
  }

  @Override
  public List<Figure> summarize(Results results) {
    long visible = results.count(Visibility.AREA);
    List<Figure> figures = new ArrayList<>();
    figures.add(results.area(VISIBLE_AREA, "Visible area", Visibility.AREA));
    figures.add(
        Figures.share(
            "visible_share", "Visible share", visible, SweepFigures.reachedArea(results)));
    if (asksFor(results.scene().job(), PossiblyVisible.NAME)) {
      String label = "Of that, only possibly visible";
      figures.add(
          Figures.share(
              "possibly_visible_share", label, results.count(PossiblyVisible.AREA), visible));
    }
    return SweepFigures.around(figures, results);
  }

  @Override
  public List<String> notes(Results results) {
    ViewshedOptions options = results.scene().job().getViewshed();
    return Stream.of(
            ViewTable.noteOnVoids(results, VisibleValues.TABLE, options.getValues()),
            ViewTable.noteOnVoids(results, VisibleClasses.TABLE, options.getClasses()))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(
        List.of(),
        asksFor(plan.getJob(), AirColumn.NAME)
            ? AirColumn::cellsRead
            : SweepAnalyses::cellsBetween);
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(Visibility.NAME, VISIBLE_AREA));
  }
}
