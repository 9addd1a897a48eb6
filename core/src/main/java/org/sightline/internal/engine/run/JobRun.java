package org.sightline.internal.engine.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.Job;
import org.sightline.proto.Manifest;

/**
 * The outcome of running a job.
 *
 * @param folder the result folder, which contains the manifest
 * @param computed false if the job's series already had an up-to-date result
 */
public record JobRun(Location folder, Manifest manifest, boolean computed) {
  /**
   * Plans a job, runs it and waits for it. The engine is created only after planning has succeeded,
   * except for a Flink cluster, whose worker size the planner needs.
   */
  public static JobRun of(Job job, Function<ExecutionOptions, Engine> engine, Listener listener) {
    Planner planner = new Planner(job, listener::note);
    boolean onCluster = !job.getExecution().getFlinkMaster().isEmpty();
    Optional<Plan> planned =
        onCluster
            ? planner.plan(execution -> engine.apply(execution).workerSize())
            : planner.plan();
    if (planned.isEmpty()) {
      return planner.upToDateResult();
    }
    Plan plan = planned.get();

    Manifest manifest;
    try (Worker worker = Worker.open(plan.getWorkFolder())) {
      Engine chosen = engine.apply(plan.getJob().getExecution());
      listener.planned(plan);
      runWatched(worker, chosen, listener);
      if (!plan.getUnattended()) {
        new ResultMover(plan).moveIn();
      }
      manifest = WorkFolder.at(plan.getWorkFolder()).manifest();
    } catch (LostJobException stillRunning) {
      throw stillRunning;
    } catch (RuntimeException | OutOfMemoryError e) {
      Optional<String> inputError = WorkFolder.at(plan.getWorkFolder()).inputError();
      planner.discard();
      if (inputError.isPresent()) {
        throw new BadInputException(inputError.get(), e);
      }
      throw e;
    }
    Worker.cleanUp(plan.getWorkFolder());
    manifest.getNotesList().stream()
        .skip(plan.getNotesCount())
        .filter(note -> !manifest.getFailedExportsList().contains(note))
        .forEach(listener::note);
    return new JobRun(Location.of(plan.getResultFolder()), manifest, true);
  }

  /** Returns this run, or throws if a requested export could not be written. */
  public JobRun requireExports() {
    if (manifest.getFailedExportsCount() > 0) {
      String failures = String.join(" ", manifest.getFailedExportsList());
      throw new UncheckedIOException(
          failures + " All other files are in " + folder + ".", new IOException(failures));
    }
    return this;
  }

  private static void runWatched(Worker worker, Engine engine, Listener listener) {
    Progress progress = Progress.of(worker.work());
    progress.watch();
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Runnable report =
        () -> {
          try {
            listener.progress(Math.min(worker.plan().getWork(), progress.ofAllProcesses()));
          } catch (UncheckedIOException e) {
            // Skip this progress update. Another follows in a second.
          }
        };
    Future<?> reports = timer.scheduleWithFixedDelay(report, 1, 1, TimeUnit.SECONDS);
    try {
      engine.run(worker);
    } finally {
      reports.cancel(false);
      timer.shutdown();
    }
  }
}
