package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.ObserverTable.Measure;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.ZoneBreakdown;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Turbine;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;

/** The tables, the summary and the report section of a zone of theoretical visibility. */
final class ZtvPresentation implements Presentation {

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    Measure hub = Measure.of("hub_height", eye -> Turbines.of(eye).getHubHeight());
    Measure tip = Measure.of("tip_height", eye -> Turbines.of(eye).getTipHeight());
    List<Measure> measures =
        new ArrayList<>(
            Development.isIn(plan.getJob())
                ? List.of(Measure.of("height", eye -> Turbines.of(eye).getTipHeight()))
                : List.of(hub, tip));
    if (Cumulative.isAskedBy(plan.getJob())) {
      measures.add(Measure.of("proposed", eye -> Turbines.of(eye).getExisting() ? 0 : 1));
    }
    List<ResultFile> files = new ArrayList<>();
    Farms farms = new Farms(ZtvAnalysis.detailsOf(plan));
    if (farms.isWrittenBy(plan.getJob())) {
      files.add(farms.table());
    }
    files.add(SweepFigures.observerTable(1, results -> measures));
    if (Viewpoints.areIn(plan.getJob())) {
      files.add(ViewpointTable.FILE);
    }
    return files;
  }

  @Override
  public List<String> notes(Results results) {
    return Viewpoints.warning(results).stream().toList();
  }

  @Override
  public Optional<ZoneBreakdown> zoneBreakdown(PlanOrBuilder plan) {
    List<String> farms = ZtvAnalysis.detailsOf(plan).getFarmsList();
    return farms.isEmpty()
        ? Optional.empty()
        : Optional.of(new ZoneBreakdown("zone-farms.csv", "farm", farms, Farms::masks));
  }

  @Override
  public long expectedPlacemarks(PlanDraft draft) {
    return (long) draft.eyes().size() + draft.targets().size();
  }

  @Override
  public List<Figure> summarize(Results results) {
    return new ZtvSummary(results).figures();
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    Job job = results.scene().job();
    for (Eye eye : results.eyes()) {
      visitor.accept(
          Placemark.of(
              Development.isIn(job) ? "Development" : "Turbines",
              eye,
              describe(eye),
              Turbines.of(eye).getExisting() ? Placemark.Colour.YELLOW : Placemark.Colour.BLUE));
    }
    if (Viewpoints.areIn(job)) {
      ViewpointTable.forEach(
          results,
          (viewpoint, views) ->
              visitor.accept(
                  Placemark.of(
                      "Viewpoints",
                      viewpoint,
                      ViewpointTable.describe(views, job),
                      Placemark.Colour.GREEN)));
    }
  }

  @Override
  public Optional<ReportSection> reportSection(Results results) {
    return Optional.of(new ZtvReportSection(results).make());
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(ZtvSummary.VISIBLE_AREA));
  }

  @Override
  public String describe(Eye eye) {
    Turbine turbine = Turbines.of(eye);
    return (turbine.getSample() ? "top at " : "tip at ")
        + Numbers.readable(eye.getElevation())
        + " m"
        + (turbine.getExisting() ? ", not proposed" : "");
  }
}
