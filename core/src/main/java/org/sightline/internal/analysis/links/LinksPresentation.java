package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.Placemark.Colour;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.LinkTotals;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;
import org.sightline.proto.LinksOptions;

/** The tables, the summary and the report section of the links analysis. */
final class LinksPresentation implements Presentation {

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
    int limit = options.getProfiles();
    Predicate<Results> fewLinks =
        results -> limit > 0 && ListedLinks.visible(results) + ListedLinks.hidden(results) <= limit;
    files.add(new ResultFile("profiles.csv", LinkTables::writeProfiles, fewLinks));
    if (plan.hasSeries()) {
      files.add(
          new ResultFile(
              LinkChanges.NAME,
              (results, file) -> results.scene().decisionFile(LinkChanges.NAME).copyTo(file),
              results -> Connections.of(results).getCompared()));
    }
    return files;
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
    if (Budgets.giveMargins(results.scene().plan())) {
      figures.add(
          count(
              LinkTasks.WORKING,
              "Links with a margin of 0 dB or more",
              results.count(LinkTasks.WORKING)));
    }
    if (totals.getRadioGroupsCount() > 0) {
      figures.add(
          count(
              "radio_groups",
              "Groups connected by radio",
              Collections.max(totals.getRadioGroupsList())));
    }
    if (totals.getCompared()) {
      figures.add(count("gained_links", "Gained since the previous run", totals.getGained()));
      figures.add(count("lost_links", "Lost since the previous run", totals.getLost()));
      figures.add(
          Change.lostShare(totals.getLost(), visible - totals.getGained() + totals.getLost()));
    }
    return figures;
  }

  @Override
  public boolean measuresLoss() {
    return true;
  }

  @Override
  public Optional<String> visibleFigure() {
    return Optional.of(LinkTasks.VISIBLE);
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

  /** Returns the box around all ends, without the margin that the report's map has. */
  @Override
  public Window footprint(Results results) {
    List<End> ends = new ArrayList<>(results.eyes().stream().map(End::of).toList());
    if (Ends.hasTargets(results.scene().job())) {
      results.scene().readTargets(target -> ends.add(End.of(target)));
    }
    return EndIndex.boxAround(ends);
  }

  @Override
  public long expectedPlacemarks(PlanDraft draft) {
    long pairs = Details.of(draft.plan(), LinksPlan.parser()).getPairs();
    return pairs + draft.eyes().size() + draft.targets().size();
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    Presentation.super.placemarks(results, visitor);
    if (Ends.hasTargets(results.scene().job())) {
      results
          .scene()
          .readTargets(target -> visitor.accept(Placemark.of("Targets", target, Colour.YELLOW)));
    }
    ListedLinks listed = ListedLinks.of(results);
    for (boolean clear : new boolean[] {true, false}) {
      listed.forEach(
          (from, to, values) -> {
            if (values.isVisible() == clear) {
              visitor.accept(placemark(listed.ends(), from, to, values, results.scene().grid()));
            }
          });
    }
  }

  private static Placemark placemark(Ends ends, int from, int to, LinkValues values, Grid grid) {
    Link link = ends.link(from, to);
    boolean clear = values.isVisible();
    String length = Numbers.readable(values.get(LinkColumn.DISTANCE)) + " m long, and ";
    String blockedAfter = Numbers.readable(values.get(LinkColumn.OBSTRUCTION_DISTANCE));
    return new Placemark(
        clear ? "Clear links" : "Blocked links",
        ends.fromName(from) + " to " + ends.farNames().get(to),
        length + (clear ? "clear" : "blocked after " + blockedAfter + " m"),
        clear ? Colour.GREEN : Colour.RED,
        List.of(link.from().place(grid), link.to().place(grid)));
  }

  @Override
  public Optional<ReportSection> reportSection(Results results) {
    return Optional.of(new LinksReportSection(results).make());
  }

  @Override
  public List<String> notes(Results results) {
    return LinkNotes.of(results);
  }
}
