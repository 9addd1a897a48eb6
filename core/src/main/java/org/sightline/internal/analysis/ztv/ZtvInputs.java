package org.sightline.internal.analysis.ztv;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.model.observer.EyeAdvice;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;
import org.sightline.proto.ZtvOptions;

/**
 * The options of a zone of theoretical visibility, whose observers are turbines or a development's
 * samples.
 */
final class ZtvInputs implements AnalysisInputs {
  private static final double VIEWER_HEIGHT = 2;

  @Override
  public List<PathField> pathFields() {
    return List.of(
        PathField.of("turbines"), PathField.of("viewpoints"), PathField.of("development"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    GridChooser.preferOwnCells(job.getTerrainBuilder());
    if (job.getTerrain().getStandOn() == StandOn.STAND_ON_DEFAULT) {
      job.getTerrainBuilder().setStandOn(StandOn.GROUND);
    }
    if (!job.getZtv().hasViewerHeight()) {
      job.getZtvBuilder().setViewerHeight(VIEWER_HEIGHT);
    }
  }

  @Override
  public void check(Job job) {
    checkFiles(job);
    Range.NOT_NEGATIVE.check("--viewer-height", job.getZtv().getViewerHeight());
    require(
        job.getObservers().toBuilder()
                .clearSkipInvalid()
                .clearCrs()
                .clearSpacing()
                .build()
                .getSerializedSize()
            == 0,
        "The ztv analysis takes no observers, and no observer options except crs, spacing and skip_invalid. List the turbine files in ztv.turbines.");
    SightOptions sight = job.getSight();
    require(
        sight.getMethod() == Method.EXACT
            && sight.getObserverHeight() == GivenObservers.DEFAULT_HEIGHT
            && sight.toBuilder()
                    .clearMethod()
                    .clearObserverHeight()
                    .clearRadius()
                    .clearRefraction()
                    .clearNoCurvature()
                    .clearNorth()
                    .build()
                    .getSerializedSize()
                == 0,
        "The ztv analysis always uses the exact method, and accepts only the sight options radius, refraction, no_curvature and north."
            + " Give turbine heights in the turbine file, and the viewer height in ztv.viewer_height.");
  }

  private static void checkFiles(Job job) {
    ZtvOptions options = job.getZtv();
    if (Development.isIn(job)) {
      require(
          options.getTurbinesCount() == 0,
          "--turbines and --development cannot be combined. Give only one of them.");
      require(!options.getDevelopmentList().contains(""), "--development is empty. Give a file.");
      Range.NOT_NEGATIVE.check("--height", options.getHeight());
      Checks.checkObserverOptions(job.getObservers());
    } else {
      require(
          options.getTurbinesCount() > 0 && !options.getTurbinesList().contains(""),
          "There is no turbine. Give --turbines FILE, or --development FILE for another kind of structure.");
      require(
          !options.hasHeight() && !job.getObservers().hasSpacing(),
          "--height and --spacing apply only to --development. Give the heights of turbines in their file.");
    }
    require(
        !options.getViewpointsList().contains(""),
        "--viewpoints is empty. Give a file, or leave it out.");
  }

  @Override
  public void checkObservers(Job job, boolean fromPipeline) {
    require(
        !fromPipeline,
        "The ztv analysis takes no observers from a pipeline. List the turbine files in ztv.turbines.");
  }

  @Override
  public EyeInput observers(Job job) {
    ZtvOptions options = job.getZtv();
    return new EyeInput(
        job.getObservers().toBuilder()
            .addAllFiles(options.getTurbinesList())
            .addAllFiles(options.getDevelopmentList())
            .build(),
        Development.isIn(job) ? Development.rows(options) : Turbines.rows(options));
  }

  @Override
  public Optional<EyeInput> targets(Job job) {
    ObserverOptions files =
        job.getObservers().toBuilder().addAllFiles(job.getZtv().getViewpointsList()).build();
    EyeRows rows =
        EyeRows.targets("viewpoint", EyeAdvice.WITHOUT_USE_Z)
            .withDefaultHeight(job.getZtv().getViewerHeight());
    return Viewpoints.areIn(job) ? Optional.of(new EyeInput(files, rows)) : Optional.empty();
  }

  @Override
  public boolean hasOwnViews() {
    return true;
  }

  /**
   * Sweeps start at what is looked at, so their targets are the viewers, and their eyes the
   * turbines.
   */
  @Override
  public TerrainOptions terrainAsSwept(Job job) {
    TerrainOptions.Builder terrain = job.getTerrain().toBuilder().clearTargetsStandOn();
    if (!standsOnGround(job)) {
      terrain.setTargetsStandOn(terrain.getStandOn()).setStandOn(StandOn.SURFACE);
    }
    return terrain.build();
  }

  @Override
  public boolean standsOnGround(Job job) {
    return job.getTerrain().getTargetsStandOn() != StandOn.SURFACE;
  }
}
