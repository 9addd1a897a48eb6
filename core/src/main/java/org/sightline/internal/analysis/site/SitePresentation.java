package org.sightline.internal.analysis.site;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** The tables, the summary and the report section of site selection. */
final class SitePresentation implements Presentation {

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(
        new ResultFile("sites.csv", SiteFiles::writeTable),
        new ResultFile("sites.gpkg", SiteFiles::writePoints),
        SweepFigures.observerTable(1, SiteFiles::roles));
  }

  @Override
  public List<Figure> summarize(Results results) {
    return new SiteSummary(results).figures();
  }

  @Override
  public Optional<String> answer(Results results) {
    return Optional.of(new SiteSummary(results).answer());
  }

  /** Counts the existing sites, and the new ones if --count gives their number in advance. */
  @Override
  public long expectedPlacemarks(PlanDraft draft) {
    int candidates = SiteAnalysis.detailsOf(draft.plan()).getCandidates();
    long existing = (long) draft.eyes().size() - candidates;
    return existing + Math.min(candidates, draft.job().getSite().getCount());
  }

  /** Passes KMZ placemarks to {@code visitor}: the chosen sites by rank, then existing ones. */
  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    for (SiteFiles.Site site : SiteFiles.sitesOf(results)) {
      Eye eye = site.eye();
      visitor.accept(
          new Placemark(
              "Chosen sites",
              "Site " + site.rank(),
              "Candidate " + Identifiers.name(eye) + ", " + Figures.elevationOf(eye),
              Placemark.Colour.BLUE,
              List.of(new Coordinate(eye.getX(), eye.getY()))));
    }
    results.eyes().stream()
        .skip(SiteAnalysis.detailsOf(results.scene().plan()).getCandidates())
        .forEach(
            eye -> visitor.accept(Placemark.of("Existing sites", eye, Placemark.Colour.YELLOW)));
  }

  @Override
  public Optional<ReportSection> reportSection(Results results) {
    return Optional.of(SiteReportSection.of(results));
  }

  @Override
  public List<String> notes(Results results) {
    return new SiteSummary(results).notes();
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(SiteLayers.VISIBLE_AREA));
  }
}
