package org.sightline.internal.analysis.total;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.SightOptions.North;

/** The options of a total viewshed, which has no list of observers. */
final class TotalInputs implements AnalysisInputs {

  @Override
  public List<PathField> pathFields() {
    return List.of(PathField.single("mask", "more_masks"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    if (!job.getTotal().hasSectors() && !job.getTotal().getAutoSectors()) {
      job.getTotalBuilder().setSectors(360);
    }
  }

  @Override
  public void check(Job job) {
    require(
        !(job.getTotal().getAutoSectors() && job.getTotal().hasSectors()),
        "The job has both a number of sectors (total.sectors) and automatic sectors (total.autoSectors). Leave one of them out.");
    new Range(4, 36_000).check("--sectors", RayModel.sectorsOf(job));
    SightOptions sight = job.getSight();
    ObserverOptions others =
        job.getObservers().toBuilder().clearSkipInvalid().clearCrs().clearSpacing().build();
    require(
        others.getSerializedSize() == 0,
        "A total viewshed is computed from every cell, so it takes no observers. To select cells, use --mask.");
    require(
        !(sight.hasObserverElevation()
            || sight.getMinRadius() > 0
            || sight.hasAzimuthFrom()
            || sight.hasAzimuthTo()
            || sight.getNorth() == North.TRUE
            || sight.hasPitchFrom()
            || sight.hasPitchTo()
            || sight.getMethod() != Method.EXACT),
        "A total viewshed takes no --observer-elevation, --min-radius, --azimuth, --north, --pitch or --method. Leave them out.");
  }

  /** Does nothing, because {@link #check} already rejects observers with a clearer message. */
  @Override
  public void checkObservers(Job job, boolean fromPipeline) {}
}
