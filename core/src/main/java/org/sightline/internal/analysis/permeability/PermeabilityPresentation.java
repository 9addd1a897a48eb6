package org.sightline.internal.analysis.permeability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** The table, the summary and the warnings of a permeability job. */
final class PermeabilityPresentation implements Presentation {
  private static final String VISIBLE_AREA = "visible_area";

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(SweepFigures.observerTable(new Realizations(plan.getJob()).totalVariants()));
  }

  @Override
  public List<Figure> summarize(Results results) {
    List<Figure> figures = new ArrayList<>();
    long seen = VegetationScenario.PERMEABLE.areaWithAnyChance(results);
    figures.add(Figures.area(VISIBLE_AREA, "Area with any chance", seen, results.scene().grid()));
    double expected =
        VegetationScenario.expectedArea(
            results, new Realizations(results.scene().job()).totalVariants());
    figures.add(
        Figures.of("expected_area", "Expected visible area", expected, Figures.SQUARE_METRES));
    for (VegetationScenario coverage : VegetationScenario.values()) {
      figures.addAll(coverage.figures(results));
    }
    return SweepFigures.summaryWith(figures, results);
  }

  @Override
  public List<String> notes(Results results) {
    return Stream.concat(Vegetation.notes(results).stream(), DemError.notes(results).stream())
        .toList();
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenValueDiffers(Optional.of(VISIBLE_AREA)));
  }
}
