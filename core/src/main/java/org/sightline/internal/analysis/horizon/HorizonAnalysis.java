package org.sightline.internal.analysis.horizon;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.kernel.trace.LineJobs;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Exhibit;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.Placemark;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonPlan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;

/** Finds each observer's horizon along rays at even steps of azimuth. */
public final class HorizonAnalysis implements Analysis {
  // The table of so many takes about 10 GB.
  private static final double MOST_RAYS = 2e8;
  private static final int GEOPACKAGE_BYTES_PER_RAY = 3 * Double.BYTES;

  @Override
  public int kind() {
    return Job.Kind.HORIZON_VALUE;
  }

  @Override
  public String name() {
    return "horizon";
  }

  @Override
  public void addDefaults(Job.Builder job) {
    LineJobs.addDefaults(job);
    if (!job.getHorizon().hasSectors()) {
      job.getHorizonBuilder().setSectors(360);
    }
  }

  @Override
  public void check(Job job) {
    LineJobs.check(job);
    new Range(1, 36_000).check("--sectors", job.getHorizon().getSectors());
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.LINE_ENDS;
  }

  @Override
  public List<String> exports() {
    return List.of(Pvgis.FORMAT);
  }

  @Override
  public void plan(PlanDraft draft) {
    double rays = (double) draft.eyes().size() * draft.job().getHorizon().getSectors();
    require(
        rays <= MOST_RAYS,
        "There are "
            + Numbers.readable(rays)
            + " rays, and the limit is "
            + Numbers.readable(MOST_RAYS)
            + ". Give fewer --sectors, or split the job.");
    draft.requireTemporaryRoom(
        rays * GEOPACKAGE_BYTES_PER_RAY, "horizons.gpkg", "Give fewer --sectors");
    LineJobs.plan(draft, draft.reach());
    warnOfLimits(draft);
    if (Pvgis.isAskedFor(draft.job())) {
      Pvgis.warningOnAngles(draft.job()).ifPresent(draft.inputs()::note);
      HorizonPlan details =
          HorizonPlan.newBuilder().addAllPvgisFiles(Pvgis.fileNames(draft.eyes())).build();
      draft.plan().setDetails(details.toByteString());
    }
  }

  private static void warnOfLimits(PlanDraft draft) {
    if (draft.eyes().stream()
        .anyMatch(
            eye ->
                eye.getMinRadius() > 0
                    || eye.getTargetHeight() > 0
                    || eye.getPitchFrom() > -90
                    || eye.getPitchTo() < 90)) {
      draft
          .inputs()
          .note(
              "A horizon is made by all ground within the radius, so --min-radius, --pitch and"
                  + " --target-height, and the observers' fields for those, are not used.");
    }
    double longest = Tracer.longestPath(draft.grid());
    if (draft.grid().isInDegrees()
        && draft.eyes().stream()
            .anyMatch(eye -> HorizonTasks.reachOf(eye, draft.grid()) > longest)) {
      draft
          .inputs()
          .note(
              "Over cells in degrees, rays end after "
                  + Numbers.readable(Math.floor(longest / 1000))
                  + " km. Give a --radius.");
    }
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    ResultFile observers =
        new ResultFile(
            ObserverTable.NAME,
            (results, file) ->
                ObserverTable.write(
                    file,
                    results.scene().terrain(),
                    results.eyes()::forEach,
                    List.of(ObserverTable.Measure.noVisibleArea())));
    return Stream.concat(
            Stream.of(
                new ResultFile("horizons.csv", HorizonFiles::writeTable),
                new ResultFile("horizons.gpkg", HorizonFiles::writeSkylines),
                observers),
            Pvgis.files(plan))
        .toList();
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    WindowIndex extents =
        new WindowIndex(eyes.stream().map(eye -> Window.of(eye.getExtent())).toList());
    List<Task> tasks = new ArrayList<>(HorizonTasks.divide(budget, eyes));
    tasks.addAll(LineJobs.reliefTasks(budget, tile -> !extents.touching(tile).isEmpty()));
    return tasks;
  }

  /** A unit of work is a crossing. On a projected grid, most are left out. */
  @Override
  public double nanosPerWork(PlanOrBuilder plan) {
    return new Grid(plan.getTerrain().getGrid()).isInDegrees() ? 30 : 2;
  }

  @Override
  public List<Stage> stages(Job job) {
    Stage cast = new Stage.RunTasks(scene -> new HorizonTasks(scene)::run, true);
    return Pvgis.isAskedFor(job) ? List.of(cast, new Stage.Decide(Pvgis::store)) : List.of(cast);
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
    figures.add(
        Figures.share(
            "limited_share",
            "Rays cut short by the radius or the DEM",
            results.count(HorizonTasks.LIMITED),
            rays));
    return figures;
  }

  @Override
  public List<String> notes(Results results) {
    if (results.count(HorizonTasks.CAST) == 0) {
      return List.of("No ray lies within the azimuths. Give more --sectors.");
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
    Analysis.super.placemarks(results, visitor);
    HorizonFiles.placemarks(results, visitor);
  }

  @Override
  public List<String> exhibitScripts() {
    return List.of("/org/sightline/internal/analysis/horizon/horizon.js");
  }

  @Override
  public Optional<Exhibit> exhibit(Results results) {
    return Optional.of(Panoramas.of(results));
  }
}
