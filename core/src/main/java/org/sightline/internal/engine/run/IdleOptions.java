package org.sightline.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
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

/** Words the warnings for shared options that have no effect on the job at hand. */
final class IdleOptions {
  private final List<String> warnings = new ArrayList<>();

  private IdleOptions() {}

  private void add(boolean isIdle, String option, String reason) {
    if (isIdle) {
      warnings.add(option + " has no effect, since " + reason + ".");
    }
  }

  /** The warnings for a job all of whose inputs have been read. */
  static List<String> of(Job job, InputFiles inputs) {
    AnalysisInputs analysis = Analyses.of(job).inputs();
    // A printed job has its defaults spelled out, and those were not asked for.
    Job.Builder unasked = job.toBuilder();
    unasked.getTerrainBuilder().clearStandOn();

    Job defaults = JobDefaults.complete(unasked.build());
    TerrainOptions terrain = job.getTerrain();
    boolean hasTrees = !PathLists.all(terrain.getTrees(), terrain.getMoreTreesList()).isEmpty();
    boolean hasObstacles =
        hasTrees
            || terrain.getSurfaceCount() > 0
            || !PathLists.all(terrain.getBuildings(), terrain.getMoreBuildingsList()).isEmpty();
    SightOptions sight = job.getSight();
    IdleOptions idle = new IdleOptions();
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
        !hasObstacles && terrain.getStandOn() != defaults.getTerrain().getStandOn(),
        "--stand-on",
        "the job has no --surface, --buildings or --trees");
    idle.add(
        terrain.hasOverlayNodata() && !inputs.hasOverlays(),
        "--overlay-nodata",
        "the job reads no raster but the DEM, whose option is --nodata");

    idle.add(
        job.getExecution().getRunner() == Runner.LOCAL
            && job.getExecution().getBeamOptionsCount() > 0,
        "Each of Beam's options",
        "the local runner does not use Beam");
    return idle.warnings;
  }

  /**
   * The warnings for the options that describe observers.
   *
   * @param given the observers, and then the targets if there are any
   */
  static List<String> ofObservers(Job job, List<GivenObservers> given, List<Eye> eyes) {
    IdleOptions idle = new IdleOptions();
    ObserverOptions options = job.getObservers();
    SightOptions sight = job.getSight();
    boolean hasLines = given.stream().anyMatch(GivenObservers::haveLines);
    idle.add(options.hasSpacing() && !hasLines, "--spacing", "no observer is a line");
    idle.add(options.getJoinLines() && !hasLines, "--join-lines", "no observer is a line");
    idle.add(
        !options.getCrs().isEmpty() && given.stream().noneMatch(GivenObservers::useGivenCrs),
        "--observer-crs",
        "all places have a CRS of their own");
    if (!eyes.isEmpty()) {
      boolean hasOwnHeight = sight.getObserverHeight() != GivenObservers.DEFAULT_HEIGHT;
      idle.add(
          hasOwnHeight
              && eyes.stream()
                  .allMatch(
                      eye ->
                          !eye.getAbsolute()
                              && Math.abs(
                                      eye.getElevation()
                                          - eye.getFooting()
                                          - sight.getObserverHeight())
                                  > 1e-3),
          "--observer-height",
          "every row has a height of its own");
      idle.add(
          sight.hasRadius() && eyes.stream().noneMatch(eye -> eye.getRadius() == sight.getRadius()),
          "--radius",
          "every row has a radius of its own");
      idle.add(
          sight.getTargetHeight() != 0
              && eyes.stream().noneMatch(eye -> eye.getTargetHeight() == sight.getTargetHeight()),
          "--target-height",
          "every row has a target height of its own");
    }
    return idle.warnings;
  }
}
