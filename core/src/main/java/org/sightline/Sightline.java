package org.sightline;

import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobJson;
import org.sightline.internal.engine.job.JobPaths;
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
   * Runs a job on this JVM's threads, ignoring the job's runner setting, and writes the result.
   * Relative paths are resolved against the working directory. Several jobs may run at once.
   *
   * @return the manifest of the result. If the job belongs to a series of runs and nothing has
   *     changed since the latest run, that run's manifest is returned. If the series' {@code
   *     max_loss} holds the run back, {@link Manifest#getHeldBack} gives the reason.
   * @throws BadInputException if the job or one of its files cannot be used
   * @throws UncheckedIOException if the result cannot be written. If only an export to another
   *     format fails, the rest of the result has still been written.
   */
  public static Manifest run(Job job) {
    Job.Builder local = job.toBuilder();
    local.getExecutionBuilder().setRunner(Runner.LOCAL).clearFlinkMaster().clearBeamOptions();
    return JobRun.of(local.build(), execution -> new LocalEngine(), Listener.SILENT)
        .requireExports()
        .manifest();
  }

  /**
   * Reads a job file. Relative paths in the file are resolved against the file's folder.
   *
   * @throws BadInputException if the file is not a job, or has a field unknown to this release
   */
  public static Job readJob(String path) {
    return JobPaths.withSecrets(JobJson.read(Location.of(path), note -> {}));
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
