package org.sightline.internal.analysis.viewshed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.ViewshedPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.ViewshedOptions;

/** The tables and the summary of a viewshed. */
final class ViewshedPresentation implements Presentation {
  private static final String VISIBLE_AREA = "visible_area";

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    ViewshedPlan details = Details.of(plan, ViewshedPlan.parser());
    List<ResultFile> files = new ArrayList<>();
    if (ViewshedAnalysis.asksFor(plan.getJob(), ObserverSets.NAME)) {
      files.add(new ObserverSets().table(plan));
    }
    files.add(
        SweepFigures.observerTable(
            1, details.hasValues() ? VisibleValues::measures : results -> List.of()));
    if (details.hasClasses()) {
      files.add(VisibleClasses.FILE);
    }
    return files;
  }

  @Override
  public List<Figure> summarize(Results results) {
    long visible = results.count(Visibility.AREA);
    List<Figure> figures = new ArrayList<>();
    figures.add(results.area(VISIBLE_AREA, "Visible area", Visibility.AREA));
    long whole = SweepFigures.wholeArea(results);
    figures.add(Figures.share("visible_share", "Visible share", visible, whole));
    if (ViewshedAnalysis.asksFor(results.scene().job(), PossiblyVisible.NAME)) {
      String label = "Of that, only possibly visible";
      long possibly = results.count(PossiblyVisible.AREA);
      figures.add(Figures.share("possibly_visible_share", label, possibly, visible));
    }
    return SweepFigures.summaryWith(figures, results);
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
  public Optional<Change> change() {
    return Optional.of(Change.whenSeenOrHidden(VISIBLE_AREA));
  }
}
