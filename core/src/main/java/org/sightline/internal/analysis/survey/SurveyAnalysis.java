package org.sightline.internal.analysis.survey;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.kernel.sweep.SweepAnalyses;
import org.sightline.internal.kernel.sweep.SweepFigures;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer.Scale;
import org.sightline.proto.SurveyOptions;

/**
 * Measures distance, view angle and solid angle from every observer, and keeps the best of each.
 */
public final class SurveyAnalysis implements Analysis {
  private static final int BYTES_PER_CELL = 80;
  private static final String SURVEYED_AREA = "surveyed_area";

  @Override
  public int kind() {
    return Kind.SURVEY_VALUE;
  }

  @Override
  public String name() {
    return "survey";
  }

  @Override
  public void addDefaults(Job.Builder job) {
    if (!job.getSight().hasRadius()) {
      job.getSightBuilder().setRadius(1000);
    }
    if (!job.getSurvey().hasMinViewAngle()) {
      job.getSurveyBuilder().setMinViewAngle(90);
    }
  }

  @Override
  public void check(Job job) {
    SurveyOptions survey = job.getSurvey();
    if (survey.hasObjectRadius()) {
      Range.POSITIVE.check("--object-radius", survey.getObjectRadius());
    }
    new Range(0, 180).check("--min-view-angle", survey.getMinViewAngle());
    Range.NOT_NEGATIVE.check("--min-solid-angle", survey.getMinSolidAngle());
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.ON_GROUND;
  }

  @Override
  public void plan(PlanDraft draft) {
    List<Long> ids = Identifiers.of(draft.eyes());
    if (new HashSet<>(ids).size() < ids.size()) {
      draft.inputs().note("Some observers share an id, so the maps cannot tell them apart.");
    }
    draft.plan().addAllIdentifiers(ids);
    SweepTasks.tile(draft, BYTES_PER_CELL);
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(layersOf(plan));
  }

  static List<SurveyLayer> layersOf(PlanOrBuilder plan) {
    List<Long> ids = plan.getIdentifiersList();
    return List.of(
        new Views(plan.getObserverCount()),
        new BestValue(
            Best.DISTANCE,
            Layers.measures("min-distance", "Distance to the nearest observer", "m", Scale.LINEAR)),
        new BestObserver(Best.DISTANCE, "nearest-observer", "The nearest observer", ids),
        new BestValue(
            Best.SINE,
            Layers.measures("max-view-angle", "Most frontal view angle", "degrees", Scale.LINEAR)),
        new BestObserver(
            Best.SINE, "most-frontal-observer", "The observer with the most frontal view", ids),
        new BestValue(
            Best.SOLID_ANGLE,
            Layers.measures(
                "max-solid-angle", "Largest solid angle of the object", "sr", Scale.SKEWED)),
        new BestObserver(
            Best.SOLID_ANGLE,
            "largest-observer",
            "The observer to whom the object looks largest",
            ids),
        new Surveyed());
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(SweepAnalyses.observerTable(1));
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return new SweepTasks(budget).add(eyes).tasks();
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(new Stage.RunTasks(scene -> new SurveyTasks(scene)::run, false));
  }

  @Override
  public void finish(MergedTile tile) {
    SweepFigures.finish(tile);
    Surveyed.applyThresholds(tile);
  }

  @Override
  public List<Figure> summarize(Results results) {
    long surveyed = results.count(Surveyed.AREA);
    return SweepFigures.around(
        List.of(
            results.area("seen_area", "Seen, before the thresholds", Views.AREA),
            results.area(SURVEYED_AREA, "Effective surveyed area", Surveyed.AREA),
            Figures.share(
                "surveyed_share", "Surveyed share", surveyed, SweepFigures.reachedArea(results))),
        results);
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    return new TileDependencies(List.of(), SweepAnalyses::cellsBetween);
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(Views.NAME, SURVEYED_AREA));
  }
}
