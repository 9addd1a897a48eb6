package org.sightline.internal.app.explore;

import java.util.function.Function;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;

/**
 * Saves the interactive map's viewsheds as results in numbered subfolders. This class chooses the
 * folder names, so an HTTP request cannot control where files are written.
 */
final class SavedViews {
  private final Location folder;
  private volatile Location next;

  SavedViews(Location folder) {
    this.folder = folder;
    new ResultFolder(folder).requireNoFileInPath();
    next = firstFree();
  }

  /** Returns the folder that the next save will use, unless another process creates it first. */
  Location next() {
    return next;
  }

  private Location firstFree() {
    Location place;
    int number = 0;
    do {
      place = folder.child("view-" + ++number);
    } while (place.exists() || !place.children().isEmpty());
    return place;
  }

  /** Picks an unused folder, runs the job that {@code jobInto} builds for it, and waits. */
  synchronized JobRun save(Function<Location, Job> jobInto) {
    Job.Builder job = jobInto.apply(firstFree()).toBuilder();
    job.getExecutionBuilder().setRunner(Runner.LOCAL);
    JobRun result = JobRun.of(job.build(), options -> new LocalEngine(), Listener.SILENT);
    next = firstFree();
    return result;
  }
}
