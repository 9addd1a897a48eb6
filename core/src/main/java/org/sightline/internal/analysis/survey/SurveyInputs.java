package org.sightline.internal.analysis.survey;

import org.sightline.internal.base.text.Range;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.proto.Job;
import org.sightline.proto.SurveyOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** The defaults and option checks of the survey analysis. */
final class SurveyInputs implements AnalysisInputs {

  @Override
  public void addDefaults(Job.Builder job) {
    if (!job.getSight().hasRadius()) {
      job.getSightBuilder().setRadius(1000);
    }
    if (!job.getSurvey().hasMinViewAngle()) {
      job.getSurveyBuilder().setMinViewAngle(90);
    }
  }

  @Override
  public void check(Job job) {
    SurveyOptions survey = job.getSurvey();
    if (survey.hasObjectRadius()) {
      Range.POSITIVE.check("--object-radius", survey.getObjectRadius());
    }
    new Range(0, 180).check("--min-view-angle", survey.getMinViewAngle());
    Range.NOT_NEGATIVE.check("--min-solid-angle", survey.getMinSolidAngle());
  }

  @Override
  public boolean standsOnGround(Job job) {
    return job.getTerrain().getStandOn() != StandOn.SURFACE;
  }
}
