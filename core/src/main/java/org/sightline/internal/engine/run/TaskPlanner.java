package org.sightline.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.heap.PlanningMemory;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.estimate.CostModel;
import org.sightline.internal.engine.estimate.SamplingTime;
import org.sightline.internal.engine.estimate.TaskSampler;
import org.sightline.internal.engine.resume.CheckpointReader;
import org.sightline.internal.engine.resume.SameWork;
import org.sightline.internal.engine.run.InterruptedRuns.SavedWork;
import org.sightline.internal.engine.series.Build;
import org.sightline.internal.engine.series.Workload;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.ResumePlan;
import org.sightline.internal.wire.Task;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;

/**
 * The last part of planning. It estimates the job's costs, resolves {@code --runner auto}, and
 * divides the work into tasks, or takes those of an interrupted run.
 */
final class TaskPlanner {
  // The system property that sets the time before the first checkpoint, and between the others.
  private static final String CHECKPOINT_MILLIS = "sightline.checkpoint.millis";

  // A kill loses the tasks in flight, so a long job gets enough tasks to keep each one short.
  private static final double SECONDS_PER_TASK = 20;
  private static final int MAX_TASKS_FOR_SHORTNESS = 100_000;
  // On the most costly terrain, tasks take this many times as long as the plan alone predicts.
  private static final double MAX_UNDERESTIMATE = 5;
  // A run that is expected to be shorter saves nothing until it has lasted this long.
  private static final double SECONDS_BEFORE_SAVING = 10;

  private final PlanDraft draft;
  private final Plan.Builder plan;
  private final Computation computation;
  private final Workload workload;
  private final boolean dryRun;
  private double samplingSeconds;

  /** Prepares to complete a draft whose eyes are stored, and whose inputs are all listed. */
  TaskPlanner(PlanDraft draft, Workload workload, boolean dryRun) {
    this.draft = draft;
    this.workload = workload;
    this.dryRun = dryRun;
    plan = draft.plan();
    computation = Analyses.of(draft.job()).computation();
  }

  /** Returns the tasks, and sets the plan's runner, estimate and what it says about resuming. */
  List<Task> plan(Destination destination) {
    allowResuming();
    InterruptedRuns interrupted = new InterruptedRuns(destination, plan);
    if (!dryRun) {
      plan.addAllOrphans(interrupted.findOrphans());
    }
    boolean mayResume = plan.hasResume() && !execution().getNoResume();
    Optional<SavedWork> saved = mayResume ? interrupted.savedWork() : Optional.empty();
    List<Task> tasks = saved.map(this::resume).orElseGet(this::estimateAndDivide);
    if (plan.hasResume()) {
      ResumePlan.Builder resume = plan.getResumeBuilder();
      resume.setRefusedWork(mayResume && saved.isEmpty() && interrupted.haveSavedWork());
      boolean isShort = saved.isEmpty() && RunnerChoice.secondsOf(plan) < SECONDS_BEFORE_SAVING;
      resume.setDelayMillis(isShort ? Math.round(1000 * SECONDS_BEFORE_SAVING) : 0);
      Optional.ofNullable(Long.getLong(CHECKPOINT_MILLIS))
          .ifPresent(millis -> resume.setDelayMillis(millis).setIntervalMillis(millis));
    }
    return tasks;
  }

  private ExecutionOptions execution() {
    return plan.getJob().getExecution();
  }

  /** Gives the plan its resume field, unless an input could change unnoticed. */
  private void allowResuming() {
    InputFiles files = draft.inputs().files();
    if (files.isAllFingerprinted()) {
      SameWork.unknownSidecars(files)
          .ifPresent(
              sidecars ->
                  plan.getResumeBuilder()
                      .setBuild(Build.digest())
                      .addAllSidecars(sidecars)
                      .setEyesChecksum(
                          Fingerprints.checksumOf(draft.eyes())
                              + " "
                              + Fingerprints.checksumOf(draft.targets())));
    }
  }

  private List<Task> resume(SavedWork saved) {
    if (dryRun) {
      estimateAndDivide();
    } else {
      plan.setEstimate(saved.plan().getEstimate());
      chooseRunner();
    }
    plan.getResumeBuilder()
        .addAllEarlierFolders(saved.workFolders().stream().map(Location::path).toList())
        .setFinishedWork(CheckpointReader.finishedWork(saved.workFolders()));
    return saved.tasks();
  }

  private List<Task> estimateAndDivide() {
    double seconds = workload.share() * computation.estimateNanos(draft, workload.eyes()) / 1e9;
    plan.setEstimate(CostModel.of(draft, TaskYield.ofTime(seconds)));
    samplingTime().ifPresent(time -> timeSamples(time, seconds));
    chooseRunner();
    double shortTasks = plan.getEstimate().getTaskSeconds() / SECONDS_PER_TASK;
    return divide(
        budget(
            plan.getJob(),
            draft.inputs().memory(),
            (int) Math.min(MAX_TASKS_FOR_SHORTNESS, shortTasks)));
  }

  /** Returns how long to time samples, or empty if their result could change nothing. */
  private Optional<SamplingTime> samplingTime() {
    if (dryRun) {
      return Optional.of(SamplingTime.OF_DRY_RUN);
    }
    double seconds = plan.getEstimate().getTaskSeconds() / RunnerChoice.coresOf(plan);
    double doubt = execution().getRunner() == Runner.AUTO ? MAX_UNDERESTIMATE : 1;
    return seconds * doubt < RunnerChoice.MIN_SECONDS_FOR_FLINK
        ? Optional.empty()
        : Optional.of(SamplingTime.beforeRun(RunnerChoice.MIN_SECONDS_FOR_FLINK));
  }

  private void timeSamples(SamplingTime time, double plannedSeconds) {
    TaskBudget budget = budget(plan.getJob(), new PlanningMemory(), 1);
    List<Task> tasks = divide(budget);
    TaskSampler sampler = new TaskSampler(computation, budget, tasks, plannedSeconds);
    Plan sampled = plan.clone().setWork(tasks.stream().mapToLong(Task::getWork).sum()).build();
    try {
      sampler
          .sample(sampled, time, RunnerChoice.coresOf(plan))
          .map(all -> CostModel.of(draft, all).setSampledShare(sampler.sampledShare()))
          .ifPresent(plan::setEstimate);
    } catch (OutOfMemoryError e) {
      // A cluster's tasks need not fit in its launcher. The plan's own estimate then stands.
      if (!Resources.areRemote(execution())) {
        throw e;
      }
    }
    samplingSeconds = sampler.spentSeconds();
  }

  /** Returns the processor time that was spent on running samples of the tasks. */
  double samplingSeconds() {
    return samplingSeconds;
  }

  private void chooseRunner() {
    if (execution().getRunner() == Runner.AUTO) {
      Runner chosen = RunnerChoice.of(plan);
      plan.getJobBuilder().getExecutionBuilder().setRunner(chosen);
    }
  }

  private TaskBudget budget(Job job, PlanningMemory memory, int minTasks) {
    return new TaskBudget(
        job,
        draft.grid(),
        draft.tiling(),
        draft.region(),
        Resources.of(plan),
        memory,
        1,
        true,
        minTasks);
  }

  private List<Task> divide(TaskBudget budget) {
    List<Task> tasks = new ArrayList<>();
    draft.furtherTasks().forEach(maker -> tasks.addAll(maker.apply(budget)));
    computation.tasks(budget, workload.eyes()).stream()
        .filter(workload.isNeeded())
        .forEach(tasks::add);
    return tasks;
  }
}
