package org.sightline.internal.analysis.ztv;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.TerrainOptions.StandOn;

/** The options of a zone of theoretical visibility, whose observers are turbines. */
final class ZtvInputs implements AnalysisInputs {
  private static final double VIEWER_HEIGHT = 2;

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.of("turbines"));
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
    require(
        job.getZtv().getTurbinesCount() > 0 && !job.getZtv().getTurbinesList().contains(""),
        "There is no turbine. Give --turbines FILE.");
    Range.NOT_NEGATIVE.check("--viewer-height", job.getZtv().getViewerHeight());
    require(
        job.getObservers().toBuilder().clearSkipInvalid().clearCrs().build().getSerializedSize()
            == 0,
        "The ztv analysis takes no observers, and no observer options except crs and skip_invalid. List the turbine files in ztv.turbines.");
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
        "The ztv analysis always uses the exact method, and accepts only the sight options radius, refraction and no_curvature."
            + " Give turbine heights in the turbine file, and the viewer height in ztv.viewer_height.");
  }

  @Override
  public void checkObservers(Job job, boolean fromPipeline) {
    require(
        !fromPipeline,
        "The ztv analysis takes no observers from a pipeline. List the turbine files in ztv.turbines.");
  }

  @Override
  public EyeInput observers(Job job) {
    return new EyeInput(
        job.getObservers().toBuilder().addAllFiles(job.getZtv().getTurbinesList()).build(),
        Turbines.rows(job.getZtv().getViewerHeight()));
  }

  @Override
  public boolean standsOnGround(Job job) {
    return true;
  }
}
