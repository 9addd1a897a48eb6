package org.sightline.internal.app.explore;

import java.util.function.Function;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;

/** The folder that views are saved in. It chooses their names, so no request can name a path. */
final class SavedViews {
  private final Location folder;
  private volatile Location next;

  SavedViews(Location folder) {
    this.folder = folder;
    new ResultFolder(folder).requireNoFileInPath();
    next = firstFree();
  }

  /** Where the next view would go, as far as is known. */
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

  /** Runs the job that a function gives for a new folder, and waits for it. */
  synchronized JobRun save(Function<Location, Job> jobInto) {
    Job.Builder job = jobInto.apply(firstFree()).toBuilder();
    job.getExecutionBuilder().setRunner(Runner.LOCAL);
    JobRun result = JobRun.of(job.build(), options -> new LocalEngine(), Listener.SILENT);
    next = firstFree();
    return result;
  }
}
