package org.sightline.internal.engine.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Function;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.resume.CheckpointReader;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.ProgressReport.Phase;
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
  private static final Activity MOVING =
      new Activity(Phase.PUBLISHING, "moving the result into place");

  /**
   * Plans a job, runs it and waits for it. The engine is created only after planning has succeeded,
   * except for a Flink cluster, whose worker size the planner needs.
   */
  public static JobRun of(Job job, Function<ExecutionOptions, Engine> engine, Listener listener) {
    Planner planner = new Planner(job, listener::note);
    Plan plan;
    Manifest manifest;
    try (RunWatch watch = new RunWatch(listener)) {
      Optional<Plan> planned = planner.planFor(engine);
      if (planned.isEmpty()) {
        return planner.upToDateResult();
      }
      plan = planned.get();
      try (watch;
          Worker worker = Worker.open(plan.getWorkFolder())) {
        Engine chosen = engine.apply(plan.getJob().getExecution());
        listener.planned(plan);
        watch.follow(plan, listener);
        chosen.run(worker);
        worker.checkpoints().stop();
        if (!plan.getUnattended()) {
          worker.progress().begin(Integer.MAX_VALUE, MOVING);
          new ResultMover(plan).moveIn();
        }
        manifest = worker.work().manifest();
      } catch (LostJobException stillRunning) {
        throw stillRunning;
      } catch (RuntimeException | OutOfMemoryError e) {
        Optional<String> inputError = WorkFolder.at(plan.getWorkFolder()).inputError();
        if (inputError.isPresent()
            || e instanceof BadInputException
            || !keepForResuming(plan, listener)) {
          planner.discard();
        }
        if (inputError.isPresent()) {
          throw new BadInputException(inputError.get(), e);
        }
        throw e;
      }
    }
    Worker.cleanUp(plan.getWorkFolder());
    manifest.getNotesList().stream()
        .skip(plan.getNotesCount())
        .filter(note -> !manifest.getFailedExportsList().contains(note))
        .filter(note -> !note.equals(manifest.getHeldBack()))
        .forEach(listener::note);
    return new JobRun(Location.of(plan.getResultFolder()), manifest, true);
  }

  /** Keeps the work folder of a failed run if it has saved any work, and returns whether it did. */
  private static boolean keepForResuming(Plan plan, Listener listener) {
    WorkFolder work = WorkFolder.at(plan.getWorkFolder());
    try {
      work.claim().markEnded();
    } catch (UncheckedIOException | BadInputException unwritable) {
      // Other processes then tell from this one's end, or its silence, that the run is over.
    }
    try {
      if (plan.getResume().getEarlierFoldersCount() == 0
          && !CheckpointReader.hasSavedWork(work.folder())) {
        return false;
      }
    } catch (UncheckedIOException | BadInputException unreachable) {
      // Whatever the run has saved is left for the next one.
      return true;
    }
    listener.note(
        "The run has stopped, and its finished work is kept in "
            + plan.getJob().getOutput().getFolder()
            + ". Run the same job again to continue from it.");
    return true;
  }

  /** Returns this run, or throws if {@code --max-loss} has held it back. */
  public JobRun requireAccepted() {
    HeldBackException.throwIfHeldBack(manifest);
    return this;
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
}
