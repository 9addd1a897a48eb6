package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.Refraction;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.proto.Job;

/** Fills in the defaults that depend on whether the DEM is of the Earth or of another body. */
public final class BodyDefaults {
  private BodyDefaults() {}

  /** Returns the job with all defaults filled in. If the DEM is unreadable, assumes the Earth. */
  public static Job complete(Job given) {
    Job job = JobDefaults.complete(given);
    return withRefraction(job, job.getSight().hasRefraction() || mayBeOnEarth(job), note -> {});
  }

  /** Returns the job with its analysis's default refraction for the Earth or another body. */
  static Job withRefraction(Job job, boolean onEarth, Consumer<String> warnings) {
    double earthDefault = Analyses.of(job).inputs().refractionOnEarth(job);
    return job.toBuilder()
        .setSight(Refraction.withDefault(job.getSight(), earthDefault, onEarth, warnings))
        .build();
  }

  private static boolean mayBeOnEarth(Job job) {
    try {
      return job.getTerrain().getDem(0).contains("://")
          || Dem.open(job.getTerrain(), Inputs.withoutScratch(note -> {})).isOnEarth();
    } catch (BadInputException | UncheckedIOException notAtHand) {
      return true;
    }
  }

  /** Returns the job with all defaults filled in, assuming that its DEM is of the Earth. */
  public static Job onEarth(Job given) {
    return withRefraction(JobDefaults.complete(given), true, note -> {});
  }
}
