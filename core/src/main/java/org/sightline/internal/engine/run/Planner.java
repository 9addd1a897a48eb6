package org.sightline.internal.engine.run;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LimitException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.storage.UrlSecrets;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.job.JobDefaults;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.engine.series.Checksums;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.engine.series.SeriesCatalog;
import org.sightline.internal.engine.series.SeriesPlanner;
import org.sightline.internal.engine.series.StoredInputFingerprints;
import org.sightline.internal.engine.series.Workload;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.InputFingerprints;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;

/** Validates a job and its inputs, and stores its plan and tasks in a new work folder. */
public final class Planner {
  // The heap that Beam and the engine's client occupy in the launching process.
  private static final long ENGINE_BYTES = 64 << 20;

  // The number of tiles that can be reused from a previous run for about the cost of one task.
  private static final int REUSED_PER_TASK = 8;

  private final Job job;
  private final Inputs inputs;
  private final Instant started = Instant.now();
  private final Destination destination;
  private final Optional<Series> series;
  private final ResultFolder result;
  private final WorkFolder work;
  private final boolean dryRun;
  private @Nullable JobRun upToDateRun;
  private double samplingSeconds;

  /** Validates the job's options. {@code notes} receives each warning as it arises. */
  public Planner(Job given, Consumer<String> notes) {
    this(given, notes, false);
  }

  /** With {@code dryRun}, the planner writes only temporary files, and always times samples. */
  Planner(Job given, Consumer<String> notes, boolean dryRun) {
    this.dryRun = dryRun;
    job = JobDefaults.complete(given);
    Destination real = Destination.of(job, RunNames.of(started));
    destination = dryRun ? real.forDryRun() : real;
    series = destination.series();
    result = destination.result();
    work = destination.work();
    inputs = Inputs.of(notes, Optional.of(work.unpacked()), series.isPresent());
  }

  /** Plans the job. Returns empty if it is a repeated job whose last result is still up to date. */
  public Optional<Plan> plan() {
    return plan(execution -> Optional.empty());
  }

  /** Like {@link #plan()}, but for a cluster whose workers have the given size. */
  public Optional<Plan> plan(WorkerSize workers) {
    return plan(execution -> Optional.of(workers));
  }

  /** Like {@link #plan()}, but asks the engine of a Flink cluster for the size of its workers. */
  Optional<Plan> planFor(Function<ExecutionOptions, Engine> engine) {
    return job.getExecution().getFlinkMaster().isEmpty()
        ? plan()
        : plan(execution -> engine.apply(execution).workerSize());
  }

  private Optional<Plan> plan(Function<ExecutionOptions, Optional<WorkerSize>> workerSize) {
    LayerChoice.check(job);
    result.requireUsable(job);
    series.ifPresent(runs -> new SeriesCatalog(runs).requireWritable(job));
    Optional<Plan> plan = Optional.empty();
    try {
      plan = makePlan(workerSize);
      return plan;
    } catch (UncheckedIOException e) {
      boolean denied =
          e.getCause() instanceof AccessDeniedException
              || e.getCause() instanceof NoSuchFileException;
      throw denied
          ? new BadInputException(e.getMessage() + " Check the path and its permissions.", e)
          : e;
    } catch (LimitException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (OutOfMemoryError e) {
      String what = "The job's observers, shapes and files";
      throw new BadInputException(inputs.memory().tooLargeMessage(what, "Split the job"), e);
    } catch (StackOverflowError e) {
      throw new BadInputException(
          "An input is nested too deeply to be read. Check that each input is the right file.", e);
    } finally {
      if (plan.isEmpty()) {
        discard();
      }
    }
  }

  private Optional<Plan> makePlan(Function<ExecutionOptions, Optional<WorkerSize>> workerSize) {
    Analysis analysis = Analyses.of(job);
    TemporaryFiles.prepare();
    boolean unattended = job.getExecution().getRunner() == Runner.DATAFLOW;
    if (!unattended) {
      work.claim().tieToThisProcess();
    }
    Optional<JobRun> base =
        series
            .flatMap(runs -> runs.reserveBaseFor(result.folder()))
            .map(folder -> new JobRun(folder, Formats.readManifest(folder), false));
    Optional<InputFingerprints> unchanged =
        base.flatMap(run -> StoredInputFingerprints.ifUnchanged(run.folder(), run.manifest(), job));
    if (unchanged.isPresent()) {
      unchanged.get().getNotesList().forEach(inputs.warnings()::add);
      return reuseRun(base.get());
    }
    if (job.getExecution().getRunner() != Runner.LOCAL) {
      inputs.memory().reserveOverhead(ENGINE_BYTES);
    }
    Tables tables = new Tables(inputs, new FieldOptions(job));
    PlanDraft draft =
        new CommonInputs(job, tables, work, !dryRun).draft(workerSize.apply(job.getExecution()));
    analysis.computation().plan(draft);
    tables.options().requireAllUsed(inputs.warnings());
    IneffectiveOptions.of(job, inputs.files()).forEach(inputs.warnings()::add);
    // Workers will read each remote file in the version recorded when planning first saw it.
    // Check that none has changed since, so that the plan was made from the same data.
    Fingerprints.requireUnchanged(ResultMover.remote(inputs.files().fingerprints()));
    LayerChoice.addTo(draft);
    Plan.Builder plan = draft.plan();
    plan.setResultFolder(result.folder().path())
        .setWorkFolder(work.folder().path())
        .setUnattended(unattended)
        .setStartedMillis(started.toEpochMilli());
    Workload workload = Workload.of(draft.eyes(), List.of());
    if (series.isPresent()) {
      List<Fingerprint> known = base.map(run -> run.manifest().getInputsList()).orElse(List.of());
      plan.addAllInputs(Checksums.complete(inputs.files().fingerprints(), known));
      SeriesPlanner planner = new SeriesPlanner(draft, analysis);
      List<String> notes = inputs.warnings().all();
      if (base.isPresent()) {
        if (planner.wouldReproduce(base.get().folder(), base.get().manifest())) {
          if (!dryRun) {
            StoredInputFingerprints.store(base.get().folder(), job, inputs.files(), notes);
          }
          return reuseRun(base.get());
        }
        planner.follow(base.get().folder(), base.get().manifest());
      }
      workload = planner.divide();
      StoredInputFingerprints.store(result.folder(), job, inputs.files(), notes);
    } else {
      plan.addAllInputs(inputs.files().fingerprints());
      destination.requireSafeToWrite(plan.build(), draft.eyes(), inputs.warnings());
    }
    plan.setPinsObjects(inputs.files().areAllSidecarsKnown())
        .addAllSecretUrls(
            UrlSecrets.neededFor(plan.getInputsList().stream().map(Fingerprint::getPath)));
    return Optional.of(addTasksAndStore(draft, workload));
  }

  private Plan addTasksAndStore(PlanDraft draft, Workload workload) {
    work.storeEyes(draft);
    TaskPlanner taskPlanner = new TaskPlanner(draft, workload, dryRun);
    List<Task> tasks = taskPlanner.plan(destination);
    samplingSeconds = taskPlanner.samplingSeconds();
    List<Reuse> reused = workload.reused();
    Plan.Builder plan = draft.plan();
    plan.setWaves(1 + tasks.stream().mapToInt(Task::getWave).max().orElse(0))
        .setWork(tasks.stream().mapToLong(Task::getWork).sum())
        .setMostTasksAtOnce(
            maxTasksInOneWave(tasks) + (reused.size() + REUSED_PER_TASK - 1) / REUSED_PER_TASK);
    List<String> checksums = work.storeTasks(plan.getWaves(), tasks);
    if (plan.hasResume()) {
      plan.getResumeBuilder().addAllTaskChecksums(checksums);
    }
    Plan built =
        plan.addAllNotes(inputs.warnings().all())
            .setPlannedMillis(Instant.now().toEpochMilli())
            .build();
    work.store(built, reused);
    return built;
  }

  private Optional<Plan> reuseRun(JobRun latest) {
    try {
      if (series.isPresent() && !dryRun) {
        series.get().markCurrent();
        new SeriesCatalog(series.get()).repair(job);
      }
    } catch (UncheckedIOException | BadInputException e) {
      String effect = " Monitoring may therefore report the result as stale.";
      inputs.warnings().add(e.getMessage() + effect);
    }
    upToDateRun = latest;
    return Optional.empty();
  }

  private static int maxTasksInOneWave(List<Task> tasks) {
    Map<Integer, Integer> counts = new HashMap<>();
    tasks.forEach(task -> counts.merge(task.getWave(), 1, Integer::sum));
    return counts.values().stream().reduce(0, Math::max);
  }

  /** Returns the series' up-to-date run. Call it only if {@link #plan()} returned empty. */
  JobRun upToDateResult() {
    return requireNonNull(upToDateRun);
  }

  /** Returns the processor time that planning has spent on running samples of the tasks. */
  double samplingSeconds() {
    return samplingSeconds;
  }

  /** Deletes the files that an unfinished run has written, ignoring I/O errors. */
  public void discard() {
    destination.discard();
  }
}
