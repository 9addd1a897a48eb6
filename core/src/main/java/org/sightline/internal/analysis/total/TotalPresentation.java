package org.sightline.internal.analysis.total;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.EyeList;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;

/** The table, the summary and the warnings of a total viewshed. */
final class TotalPresentation implements Presentation {
  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(new ResultFile("best-cells.csv", BestCells::write));
  }

  @Override
  public List<Figure> summarize(Results results) {
    Scene scene = results.scene();
    double observers = (double) results.count(TotalComputation.OBSERVERS);
    double area = (double) results.count(VisibleArea.CELLS) * scene.grid().largestCellArea();
    double mean = area / Math.max(1, observers);
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.of(TotalComputation.OBSERVERS, "Cells looked from", observers, ""));
    figures.add(Figures.of("mean_area", "Mean visible area", mean, Figures.SQUARE_METRES));
    for (Layer layer : scene.plan().getLayersList()) {
      figures.addAll(new BestCells(scene).summarize(layer, results));
    }
    if (scene.job().getTotal().getAutoSectors()) {
      double rays = (double) results.count(TotalTasks.RAYS) / Math.max(1, observers);
      figures.add(Figures.of("mean_rays", "Mean rays per cell (--sectors auto)", rays, ""));
    }
    double samples = (double) results.count(TotalTasks.SAMPLES);
    figures.add(Figures.technical("samples", "Steps of all rays", samples, ""));
    return figures;
  }

  @Override
  public List<String> notes(Results results) {
    long covered = results.count(TotalTasks.COVERED);
    if (covered > 0) {
      return List.of(
          "The surface is higher than the eye in "
              + Numbers.counted(covered, "cell")
              + ", as in a building or a wood. Leave those out with --mask, or "
              + EyeList.standOnSurfaceAdvice(results.scene().job()));
    }
    return results.count(TotalComputation.OBSERVERS) == 0
        ? List.of("No cell inside the mask has an elevation, so there was no cell to look from.")
        : List.of();
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenValueDiffers(Optional.empty()));
  }
}
