package org.sightline.internal.analysis.ztv;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.ObserverTable.Measure;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** The tables, the summary and the report section of a zone of theoretical visibility. */
final class ZtvPresentation implements Presentation {

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    Measure hub = Measure.of("hub_height", eye -> Turbines.of(eye).getHubHeight());
    Measure tip = Measure.of("tip_height", eye -> Turbines.of(eye).getTipHeight());
    ResultFile turbines = SweepFigures.observerTable(1, results -> List.of(hub, tip));
    Farms farms = new Farms(ZtvAnalysis.detailsOf(plan));
    return farms.isWrittenBy(plan.getJob()) ? List.of(farms.table(), turbines) : List.of(turbines);
  }

  @Override
  public List<Figure> summarize(Results results) {
    return new ZtvSummary(results).figures();
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    for (Eye eye : results.eyes()) {
      visitor.accept(Placemark.of("Turbines", eye, describe(eye), Placemark.Colour.BLUE));
    }
  }

  @Override
  public Optional<ReportSection> reportSection(Results results) {
    return Optional.of(new ZtvReportSection(results).make());
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(
        Change.whenSeenOrHidden(CountLayer.nameOf(SweepKind.TIP), ZtvSummary.VISIBLE_AREA));
  }

  @Override
  public String describe(Eye eye) {
    return "tip at " + Numbers.readable(eye.getElevation()) + " m";
  }
}
