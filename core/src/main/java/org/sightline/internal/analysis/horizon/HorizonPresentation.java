package org.sightline.internal.analysis.horizon;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Presentation;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Figure;

/** The tables, the summary and the panoramas of horizons. */
final class HorizonPresentation implements Presentation {
  @Override
  public List<String> exports() {
    return List.of(Pvgis.FORMAT);
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    List<ResultFile> files = new ArrayList<>();
    files.add(new ResultFile("horizons.csv", HorizonFiles::writeTable));
    files.add(new ResultFile("horizons.gpkg", HorizonFiles::writeSkylines));
    files.add(new ResultFile(ObserverTable.NAME, HorizonFiles::writeObservers));
    Pvgis.files(plan).forEach(files::add);
    return files;
  }

  @Override
  public List<Figure> summarize(Results results) {
    DoubleSummaryStatistics angles = new DoubleSummaryStatistics();
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    Horizons.forEach(
        results,
        (eye, rays) ->
            rays.stream()
                .filter(Horizons::meetsGround)
                .forEach(
                    ray -> {
                      angles.accept(Horizons.angle(ray.getSlope()));
                      distances.accept(ray.getDistance());
                    }));
    long rays = results.count(HorizonTasks.CAST);
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.of("observers", "Observers", results.eyes().size(), ""));
    figures.add(Figures.technical(HorizonTasks.CAST, "Rays", (double) rays, ""));
    if (angles.getCount() > 0) {
      figures.add(Figures.of("mean_angle", "Mean horizon", angles.getAverage(), "degrees"));
      figures.add(Figures.of("highest_angle", "Highest horizon", angles.getMax(), "degrees"));
      figures.add(Figures.of("farthest_horizon", "Farthest horizon", distances.getMax(), "m"));
    }
    long limited = results.count(HorizonTasks.LIMITED);
    figures.add(
        Figures.share("limited_share", "Rays cut short by the radius or the DEM", limited, rays));
    return figures;
  }

  @Override
  public List<String> notes(Results results) {
    if (results.count(HorizonTasks.CAST) == 0) {
      return List.of(
          "No ray lies within the azimuth limits, so no horizon was found. Give more --sectors.");
    }
    long overVoids = results.count(HorizonTasks.OVER_VOIDS);
    return overVoids == 0
        ? List.of()
        : List.of(
            "Voids of the DEM lie under "
                + Numbers.counted(overVoids, "ray")
                + ", whose horizons may be too low. The column over_voids marks them. "
                + (results.scene().job().getTerrain().hasSeaLevel()
                    ? "Add the terrain there to the DEM."
                    : "Fill the voids, or if they are sea, add --sea-level 0."));
  }

  @Override
  public long expectedPlacemarks(PlanDraft draft) {
    return 2L * draft.eyes().size();
  }

  @Override
  public void placemarks(Results results, Consumer<Placemark> visitor) {
    Presentation.super.placemarks(results, visitor);
    HorizonFiles.placemarks(results, visitor);
  }

  @Override
  public Optional<ReportSection> reportSection(Results results) {
    return Optional.of(Panoramas.of(results));
  }
}
