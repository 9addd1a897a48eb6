package org.sightline.internal.job;

import org.sightline.internal.storage.Location;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.PermeabilityOptions.Season;
import org.sightline.proto.PermeabilityOptions.Stacking;
import org.sightline.proto.PermeabilityOptions.TargetOn;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;

/** Fills in what a job leaves open, so that a manifest records what was done. */
public final class JobDefaults {
  /** Of the eye above the ground, in metres. */
  public static final double OBSERVER_HEIGHT = 1.75;

  private JobDefaults() {}

  /** The job checked, with its defaults, and with paths taken from the working folder. */
  public static Job complete(Job given) {
    Job.Builder job = JobPaths.resolve(given, Location.of("")).toBuilder();
    Formats.requireKnown(job.getFormatVersion(), "The job");
    job.setFormatVersion(Formats.VERSION);
    SightOptions.Builder sight = job.getSightBuilder();
    if (sight.getMethod() == Method.METHOD_DEFAULT) {
      sight.setMethod(Method.EXACT);
    }
    if (!sight.hasObserverHeight()) {
      sight.setObserverHeight(OBSERVER_HEIGHT);
    }
    if (!sight.hasRefraction()) {
      sight.setRefraction(1.0 / 7);
    }
    if (job.getExecution().getRunner() == Runner.RUNNER_DEFAULT) {
      job.getExecutionBuilder().setRunner(Runner.FLINK);
    }
    switch (job.getAnalysis()) {
      case SURVEY -> completeSurvey(job);
      case PERMEABILITY -> completePermeability(job.getPermeabilityBuilder());
      case TOTAL ->
          job.getTotalBuilder()
              .setSectors(job.getTotal().hasSectors() ? job.getTotal().getSectors() : 360);
      default -> {}
    }
    Job complete = job.build();
    JobLimits.check(complete);
    return complete;
  }

  private static void completeSurvey(Job.Builder job) {
    if (!job.getSight().hasRadius()) {
      job.getSightBuilder().setRadius(1000);
    }
    if (!job.getSurvey().hasMinViewAngle()) {
      job.getSurveyBuilder().setMinViewAngle(90);
    }
  }

  private static void completePermeability(PermeabilityOptions.Builder options) {
    if (options.getSeason() == Season.SEASON_DEFAULT) {
      options.setSeason(Season.SUMMER);
    }
    if (options.getTargetOn() == TargetOn.TARGET_ON_DEFAULT) {
      options.setTargetOn(TargetOn.GROUND);
    }
    if (options.getStacking() == Stacking.STACKING_DEFAULT) {
      options.setStacking(Stacking.WEAKEST);
    }
  }
}
