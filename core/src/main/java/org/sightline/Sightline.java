package org.sightline;

import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobJson;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/**
 * Runs jobs in this JVM. The JVM needs GDAL's native bindings on {@code java.library.path}, and is
 * faster with {@code --add-modules jdk.incubator.vector}.
 */
public final class Sightline {
  private Sightline() {}

  /**
   * Runs a job on this JVM's threads, whatever runner it names, and writes its result. Relative
   * paths start from the working folder. Several jobs may run at once.
   *
   * @return the manifest that was written, or that of a series' newest run if nothing has changed
   * @throws BadInputException if the job or one of its files cannot be used
   * @throws UncheckedIOException if the result cannot be written. If only an export fails, the rest
   *     is in place.
   */
  public static Manifest run(Job job) {
    Job.Builder local = job.toBuilder();
    local.getExecutionBuilder().setRunner(Runner.LOCAL).clearFlinkMaster().clearBeamOptions();
    return JobRun.of(local.build(), execution -> new LocalEngine(), Listener.SILENT)
        .requireExports()
        .manifest();
  }

  /**
   * Reads a job file. Relative paths in it start from its folder.
   *
   * @throws BadInputException if it is not a job, or has a field that this release does not know
   */
  public static Job readJob(String path) {
    return JobJson.read(Location.of(path), note -> {});
  }

  /**
   * Reads the manifest of the result in a folder.
   *
   * @throws UncheckedIOException if the folder holds no result
   */
  public static Manifest readManifest(String folder) {
    return Formats.readManifest(Location.of(folder));
  }
}
