package org.sightline.internal.engine.job;

import org.sightline.internal.base.storage.Location;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;

/**
 * Fills in the options that a job leaves open, so that its manifest records what was done. The
 * refraction stays open until the DEM has been opened.
 */
public final class JobDefaults {
  private JobDefaults() {}

  /** The job checked, with its defaults, and with paths taken from the working folder. */
  public static Job complete(Job given) {
    Job job = withDefaults(given);
    JobLimits.check(job, false);
    return job;
  }

  /** Like {@link #complete(Job)}, for a job whose observers are not among its options. */
  public static Job completeWithoutObservers(Job given) {
    Job job = withDefaults(given);
    JobLimits.check(job, true);
    return job;
  }

  /** The options of sight checked, and with the defaults that all analyses share. */
  public static SightOptions complete(SightOptions given) {
    SightOptions sight = withDefaults(given);
    JobLimits.checkSight(sight);
    return sight;
  }

  private static Job withDefaults(Job given) {
    Job.Builder job = JobPaths.resolve(given, Location.of("")).toBuilder();
    Formats.requireKnown(job.getFormatVersion(), "The job");
    job.setFormatVersion(Formats.VERSION);
    ExecutionOptions execution = job.getExecution();
    if (execution.getRunner() == Runner.RUNNER_DEFAULT || execution.getRunner() == Runner.AUTO) {
      boolean meantForFlink =
          !execution.getFlinkMaster().isEmpty() || execution.getBeamOptionsCount() > 0;
      job.getExecutionBuilder().setRunner(meantForFlink ? Runner.FLINK : Runner.AUTO);
    }
    Analyses.of(given).inputs().addDefaults(job);
    return job.setSight(withDefaults(job.getSight())).build();
  }

  private static SightOptions withDefaults(SightOptions given) {
    SightOptions.Builder sight = given.toBuilder();
    if (sight.getMethod() == Method.METHOD_DEFAULT) {
      sight.setMethod(Method.EXACT);
    }
    if (!sight.hasObserverHeight()) {
      sight.setObserverHeight(GivenObservers.DEFAULT_HEIGHT);
    }

    return sight.build();
  }
}
