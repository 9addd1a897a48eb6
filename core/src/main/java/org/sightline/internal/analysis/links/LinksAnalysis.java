package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.kernel.trace.LineJobs;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Exhibit;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.LinkTotals;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.ObserverOptions;

/** Judges the lines between observers, from observers to targets, or between named pairs. */
public final class LinksAnalysis implements Analysis {
  @Override
  public int kind() {
    return Job.Kind.LINKS_VALUE;
  }

  @Override
  public String name() {
    return "links";
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("targets"), PathField.of("pairs"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    LineJobs.addDefaults(job);
    LinksChecks.addDefaults(job);
  }

  @Override
  public void check(Job job) {
    LineJobs.check(job);
    LinksChecks.check(job);
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.LINE_ENDS;
  }

  @Override
  public boolean looksAllOverRadius() {
    return false;
  }

  @Override
  public Optional<ObserverOptions> targets(Job job) {
    LinksOptions links = job.getLinks();
    ObserverOptions.Builder targets =
        job.getObservers().toBuilder()
            .clearPoints()
            .clearFiles()
            .clearGrid()
            .clearSnap()
            .clearUseZ()
            .addAllPoints(links.getTargetPointsList())
            .addAllFiles(links.getTargetsList());
    if (links.hasTargetSnap()) {
      targets.setSnap(links.getTargetSnap());
    }
    return Optional.of(targets.build()).filter(options -> Ends.hasTargets(job));
  }

  @Override
  public void plan(PlanDraft draft) {
    new LinksPlanner(draft).plan();
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    LinksOptions options = plan.getJob().getLinks();
    List<ResultFile> files =
        new ArrayList<>(List.of(new ResultFile("links.csv", LinkTables::writeLinks)));
    if (!options.getCsvOnly()) {
      files.add(new ResultFile("links.gpkg", LinkShapes::write));
    }
    files.add(new ResultFile(ObserverTable.NAME, LinkTables::writeObservers));
    if (Ends.hasTargets(plan.getJob())) {
      files.add(new ResultFile("targets.csv", LinkTables::writeTargets));
    }
    files.add(
        new ResultFile(
            "profiles.csv",
            LinkTables::writeProfiles,
            results ->
                options.getProfiles() > 0
                    && ListedLinks.visible(results) + ListedLinks.hidden(results)
                        <= options.getProfiles()));
    if (plan.hasSeries()) {
      files.add(
          new ResultFile(
              LinkChanges.NAME,
              (results, file) -> results.scene().decided(LinkChanges.NAME).copyTo(file),
              results -> Connections.of(results).getCompared()));
    }
    return files;
  }

  /** Planning has made them all, since they depend on the targets and the pairs. */
  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    return List.of();
  }

  /** A unit of work is a crossing. On a projected grid, only radio needs every one. */
  @Override
  public double nanosPerWork(PlanOrBuilder plan) {
    LinksOptions options = plan.getJob().getLinks();
    double each = new Grid(plan.getTerrain().getGrid()).isInDegrees() ? 30 : 2;
    double listed = each + (options.hasFrequency() ? each + 15 : 0);
    return options.getOnly() == LinksOptions.Only.VISIBLE ? listed / 5 : listed;
  }

  @Override
  public List<Stage> stages(Job job) {
    return List.of(
        new Stage.RunTasks(scene -> new LinkTasks(scene)::run, true),
        new Stage.Decide(Connections::decide));
  }

  @Override
  public List<Figure> summarize(Results results) {
    LinkTotals totals = Connections.of(results);
    long links = results.count(LinkTasks.LINKS);
    long visible = results.count(LinkTasks.VISIBLE);
    List<Figure> figures = new ArrayList<>();
    figures.add(count("observers", "Observers", results.eyes().size()));
    if (Ends.hasTargets(results.scene().job())) {
      long seen = totals.getSeenByList().stream().filter(observers -> observers > 0).count();
      figures.add(count("targets", "Targets", totals.getSeenByCount()));
      figures.add(count("targets_seen", "Targets seen", seen));
    } else {
      figures.add(count("groups", "Connected groups", Collections.max(totals.getGroupsList())));
    }
    figures.add(count(LinkTasks.LINKS, "Links", links));
    figures.add(count(LinkTasks.VISIBLE, "Visible links", visible));
    figures.add(Figures.share("visible_share", "Visible share", visible, links));
    if (totals.getCompared()) {
      figures.add(count("gained_links", "Gained since the previous run", totals.getGained()));
      figures.add(count("lost_links", "Lost since the previous run", totals.getLost()));
    }
    return figures;
  }

  private static Figure count(String name, String label, long count) {
    return Figures.of(name, label, (double) count, "");
  }

  @Override
  public Optional<String> answer(Results results) {
    return results.count(LinkTasks.LINKS) == 1
        ? Optional.of(LinkAnswer.forOnlyLink(results))
        : Optional.empty();
  }

  @Override
  public long expectedPlacemarks(PlanDraft draft) {
    long pairs = Details.of(draft.plan(), LinksPlan.parser()).getPairs();
    return pairs + draft.eyes().size() + draft.targets().size();
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    Analysis.super.placemarks(results, visitor);
    LinkPlacemarks.forEach(results, visitor);
  }

  @Override
  public List<String> exhibitScripts() {
    return List.of("profile.js", "/org/sightline/internal/analysis/links/links.js");
  }

  @Override
  public Optional<Exhibit> exhibit(Results results) {
    return Optional.of(new LinkExhibit(results).make());
  }

  @Override
  public List<String> notes(Results results) {
    return LinkNotes.of(results);
  }
}
