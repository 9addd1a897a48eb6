package org.sightline.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** Builds the warnings for options, common to all analyses, that have no effect on a job. */
final class IneffectiveOptions {
  private final List<String> warnings = new ArrayList<>();

  private IneffectiveOptions() {}

  private void add(boolean isIdle, String option, String reason) {
    if (isIdle) {
      warnings.add(option + " has no effect, since " + reason + ".");
    }
  }

  /** Returns warnings for a job's ineffective options. Call it after reading all inputs. */
  static List<String> of(Job job, InputFiles inputs) {
    AnalysisInputs analysis = Analyses.of(job).inputs();
    // --print-job writes out the defaults, so a value equal to its default gets no warning.
    Job.Builder unasked = job.toBuilder();
    unasked.getTerrainBuilder().clearStandOn().clearTargetsStandOn();
    Job defaults = JobDefaults.complete(unasked.build());
    TerrainOptions terrain = job.getTerrain();
    boolean hasTrees = !PathLists.all(terrain.getTrees(), terrain.getMoreTreesList()).isEmpty();
    boolean hasObstacles =
        hasTrees
            || terrain.getSurfaceCount() > 0
            || !PathLists.all(terrain.getBuildings(), terrain.getMoreBuildingsList()).isEmpty();
    SightOptions sight = job.getSight();
    IneffectiveOptions idle = new IneffectiveOptions();
    idle.add(
        job.getSeed() != 0 && !hasTrees && !analysis.drawsRandomValues(job),
        "--seed",
        "nothing in this job is random");
    idle.add(
        sight.getNoCurvature()
            && sight.getRefraction() != 0
            && sight.getRefraction() != analysis.refractionOnEarth(job),
        "--refraction",
        "--no-curvature makes sightlines straight over a flat Earth");
    idle.add(
        !hasObstacles
            && (terrain.getStandOn() != defaults.getTerrain().getStandOn()
                || terrain.getTargetsStandOn() != StandOn.STAND_ON_DEFAULT),
        "--stand-on",
        "the job has no --surface, --buildings or --trees");
    idle.add(
        terrain.hasOverlayNodata() && !inputs.hasOverlays(),
        "--overlay-nodata",
        "the DEM is the job's only raster. Use --nodata for the DEM");
    idle.add(
        job.getExecution().getRunner() == Runner.LOCAL
            && job.getExecution().getBeamOptionsCount() > 0,
        "Every Beam option",
        "the local runner does not use Beam");
    return idle.warnings;
  }

  /** Returns warnings for ineffective options of {@code given}: the observers, then any targets. */
  static List<String> ofObservers(Job job, List<GivenObservers> given, List<Eye> eyes) {
    IneffectiveOptions idle = new IneffectiveOptions();
    ObserverOptions options = job.getObservers();
    SightOptions sight = job.getSight();
    boolean hasLines = given.stream().anyMatch(GivenObservers::haveLines);
    boolean hasPolygons = given.stream().anyMatch(GivenObservers::havePolygons);
    idle.add(
        options.hasSpacing() && !hasLines && !hasPolygons,
        "--spacing",
        "no observer is a line or a polygon");
    idle.add(options.getJoinLines() && !hasLines, "--join-lines", "no observer is a line");
    idle.add(
        !options.getCrs().isEmpty()
            && !job.getRegion().hasWest()
            && given.stream().noneMatch(GivenObservers::useGivenCrs),
        "--observer-crs",
        "all given coordinates already have their own CRS");
    idle.add(
        job.getOutput().getKeepColumns()
            && job.getZones().getFilesCount() == 0
            && given.stream().allMatch(each -> each.options().getFilesCount() == 0),
        "--keep-columns",
        "the job has no file of observers, targets or zones");
    if (!eyes.isEmpty()) {
      double height = sight.getObserverHeight();
      Predicate<Eye> hasOwnHeight =
          eye ->
              !eye.getAbsolute() && Math.abs(eye.getElevation() - eye.getFooting() - height) > 1e-3;
      idle.add(
          height != GivenObservers.DEFAULT_HEIGHT && eyes.stream().allMatch(hasOwnHeight),
          "--observer-height",
          "every observer has its own height");
      idle.add(
          sight.hasRadius() && eyes.stream().noneMatch(eye -> eye.getRadius() == sight.getRadius()),
          "--radius",
          "every observer has its own radius");
      idle.add(
          sight.getTargetHeight() != 0
              && eyes.stream().noneMatch(eye -> eye.getTargetHeight() == sight.getTargetHeight()),
          "--target-height",
          "every observer has its own target height");
    }
    return idle.warnings;
  }
}
