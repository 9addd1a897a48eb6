package org.sightline.internal.app.explore;

import java.util.function.Function;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;

/** Saves views as results in numbered subfolders. A request can never choose the path. */
final class SavedViews {
  private final Location folder;
  private volatile Location next;

  SavedViews(Location folder) {
    this.folder = folder;
    new ResultFolder(folder).requireNoFileInPath();
    next = firstFree();
  }

  /** Returns the folder for the next saved view, unless another process takes that name first. */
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
