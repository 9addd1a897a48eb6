package org.sightline.internal.analysis.survey;

import java.util.List;
import java.util.Optional;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** The table and the summary of a survey. */
final class SurveyPresentation implements Presentation {
  private static final String SURVEYED_AREA = "surveyed_area";

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(SweepFigures.observerTable(1));
  }

  @Override
  public List<Figure> summarize(Results results) {
    long surveyed = results.count(Surveyed.AREA);
    return SweepFigures.summaryWith(
        List.of(
            results.area("seen_area", "Seen, before the thresholds", Views.AREA),
            results.area(SURVEYED_AREA, "Effective surveyed area", Surveyed.AREA),
            Figures.share(
                "surveyed_share", "Surveyed share", surveyed, SweepFigures.wholeArea(results))),
        results);
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(SURVEYED_AREA));
  }
}
