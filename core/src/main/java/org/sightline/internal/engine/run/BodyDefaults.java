package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.Refraction;
import org.sightline.proto.Job;

/** Fills in the one default that depends on the DEM, for a job that is printed and not run. */
public final class BodyDefaults {
  private BodyDefaults() {}

  /** The job with all its defaults. Those for the Earth stand if the DEM is not at hand. */
  public static Job complete(Job given) {
    Job job = JobDefaults.complete(given);
    if (given.getSight().hasRefraction() || job.getTerrain().getDem(0).contains("://")) {
      return job;
    }
    Inputs inputs = new Inputs(note -> {});
    try {
      return Refraction.settle(job, false, Dem.open(job.getTerrain(), inputs).isOnEarth(), inputs);
    } catch (BadInputException | UncheckedIOException notAtHand) {
      return job;
    }
  }
}
