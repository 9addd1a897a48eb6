package org.sightline.internal.engine.job;

import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;

/**
 * Fills in the defaults of a job's unset options, so that its manifest records the values used. The
 * refraction is left unset, since its default depends on the DEM.
 */
public final class JobDefaults {
  private JobDefaults() {}

  /** Returns the job with defaults and absolute paths. Throws if an option is invalid. */
  public static Job complete(Job given) {
    return complete(given, false);
  }

  /** Like {@link #complete(Job)}, for a job whose observers come from a user's pipeline. */
  public static Job completeWithoutObservers(Job given) {
    return complete(given, true);
  }

  /** Fills in the default method and observer height. Throws if an option is invalid. */
  public static SightOptions complete(SightOptions given) {
    SightOptions sight = withDefaults(given);
    JobLimits.checkSight(sight);
    return sight;
  }

  private static Job complete(Job given, boolean fromPipeline) {
    Job.Builder job = JobPaths.resolve(given, Location.of("")).toBuilder();
    Formats.requireKnown(job.getFormatVersion(), "The job");
    job.setFormatVersion(Formats.VERSION);
    ExecutionOptions execution = job.getExecution();
    if (execution.getRunner() == Runner.RUNNER_DEFAULT || execution.getRunner() == Runner.AUTO) {
      boolean meantForFlink =
          !execution.getFlinkMaster().isEmpty() || execution.getBeamOptionsCount() > 0;
      job.getExecutionBuilder().setRunner(meantForFlink ? Runner.FLINK : Runner.AUTO);
    }
    if (Product.of(job.getTerrain()).isPresent()) {
      GridChooser.preferOwnCells(job.getTerrainBuilder());
    }
    Analyses.of(given).inputs().addDefaults(job);
    Job complete = job.setSight(withDefaults(job.getSight())).build();
    JobLimits.check(complete, fromPipeline);
    return complete;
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
