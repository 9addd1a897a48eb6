package org.sightline.internal.analysis.horizon;

import org.sightline.internal.base.text.Range;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.proto.Job;

/** The defaults and option checks of the horizon analysis. */
final class HorizonInputs implements AnalysisInputs {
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
  public boolean sweepsAreas() {
    return false;
  }
}
