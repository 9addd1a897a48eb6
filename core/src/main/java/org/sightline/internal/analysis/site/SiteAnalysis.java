package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.kernel.trace.LineJobs;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Exhibit;
import org.sightline.internal.spi.analysis.EyeSource;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.SitePlan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SiteOptions;

/** Chooses the sites that together see the most, or the fewest that see a share. */
public final class SiteAnalysis implements Analysis {
  // The counts and ranks of sites, and the demand.
  private static final int BYTES_PER_CELL = 36;

  @Override
  public int kind() {
    return Job.Kind.SITE_VALUE;
  }

  @Override
  public String name() {
    return "site";
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("existing"), PathField.of("demand"), PathField.of("mask"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    LineJobs.addDefaults(job);
  }

  @Override
  public void check(Job job) {
    SiteOptions options = job.getSite();
    require(
        options.hasCount() || options.hasCoverage(),
        "Say how many sites to choose with --count, or what share they should see with --coverage.");
    require(
        !options.hasCount() || !options.hasCoverage(),
        "--count and --coverage ask different questions. Leave one of them out.");
    Range numbers = new Range(1, GivenObservers.MAXIMUM_OBSERVERS);
    if (options.hasCount()) {
      numbers.check("--count", options.getCount());
    } else {
      new Range(Double.MIN_VALUE, 100).check("--coverage", options.getCoverage());
    }
    require(
        !options.getExistingList().contains(""),
        "--existing is empty. Give a file, or leave it out.");
    require(
        !options.getDemandList().contains(""), "--demand is empty. Give a file, or leave it out.");
    require(!options.getMaskList().contains(""), "--mask is empty. Give a file, or leave it out.");
    ObserverOptions observers = job.getObservers();
    if (GivenObservers.areAnyIn(observers)) {
      require(
          !options.hasCandidates(),
          "--candidates is how many to find, and the observers are the candidates already. Leave it out.");
    } else {
      require(
          !observers.hasSnap() && !observers.hasSpacing(),
          "--snap and --spacing describe candidates that are given. Give --observers too, or leave them out.");
    }
    if (options.hasCandidates()) {
      numbers.check("--candidates", options.getCandidates());
    }
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.GATHERED;
  }

  @Override
  public List<Eye> gatherEyes(PlanDraft draft, EyeSource source) {
    return SitePlanner.gather(draft, source);
  }

  @Override
  public void plan(PlanDraft draft) {
    DemandCells.requireRoom(draft);
    SweepTasks.tile(draft, draft.grid().bounds(), BYTES_PER_CELL);
  }

  static SitePlan detailsOf(PlanOrBuilder plan) {
    return Details.of(plan, SitePlan.parser());
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return SiteLayers.of(plan);
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return SiteFiles.all();
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return SiteTasks.divide(budget, eyes);
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(
        new Stage.RunTasks(scene -> new SiteTasks(scene)::run, true),
        new Stage.Decide(Choosing::decide));
  }

  @Override
  public void finish(MergedTile tile) {
    ChosenViews.addTo(tile);
  }

  @Override
  public List<Figure> summarize(Results results) {
    return new SiteSummary(results).figures();
  }

  @Override
  public Optional<String> answer(Results results) {
    return Optional.of(new SiteSummary(results).answer());
  }

  /** How many sites a share needs is not known before the work, so those do not count. */
  @Override
  public long expectedPlacemarks(PlanDraft draft) {
    int candidates = detailsOf(draft.plan()).getCandidates();
    return (long) draft.eyes().size()
        - candidates
        + Math.min(candidates, draft.job().getSite().getCount());
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    SiteFiles.placemarks(results, visitor);
  }

  @Override
  public List<String> exhibitScripts() {
    return List.of("/org/sightline/internal/analysis/site/site.js");
  }

  @Override
  public Optional<Exhibit> exhibit(Results results) {
    return Optional.of(SiteExhibit.of(results));
  }

  @Override
  public List<String> notes(Results results) {
    return new SiteSummary(results).notes();
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(SiteLayers.VISIBILITY, SiteLayers.VISIBLE_AREA));
  }
}
