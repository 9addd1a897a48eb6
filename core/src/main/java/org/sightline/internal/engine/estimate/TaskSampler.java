package org.sightline.internal.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiConsumer;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.engine.estimate.Extrapolation.Draw;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Task;

/** Times small parts of a job's tasks on this machine's threads. It writes no file. */
public final class TaskSampler {
  private static final double SECONDS_PER_SAMPLE = 0.2;
  // A sample that is cut to size should run to its end, since a sweep is slowest near its eye.
  private static final double MAX_SECONDS_IF_CUT = 4;
  // Multiples of this number spread evenly over the unit interval, however few are taken.
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final Computation computation;
  private final TaskBudget budget;
  private final List<Task> tasks;
  private final long[] workBefore;
  private final AtomicInteger drawn = new AtomicInteger();
  private final List<Draw> draws = new ArrayList<>();
  private final DoubleAdder spentSeconds = new DoubleAdder();
  private double sampledWork;
  private double secondsPerWork;

  /** Prepares to sample {@code tasks}, which the plan alone expects to take {@code seconds}. */
  public TaskSampler(Computation computation, TaskBudget budget, List<Task> tasks, double seconds) {
    this.computation = computation;
    this.budget = budget;
    this.tasks = tasks.stream().filter(task -> task.getWork() > 0).toList();
    workBefore = new long[this.tasks.size() + 1];
    for (int i = 0; i < this.tasks.size(); i++) {
      workBefore[i + 1] = workBefore[i] + this.tasks.get(i).getWork();
    }
    secondsPerWork = seconds / totalWork();
  }

  private double totalWork() {
    return (double) workBefore[tasks.size()];
  }

  /**
   * Runs samples until the time is over, or as much work is done as the job has. Returns empty if
   * the job has no work.
   *
   * @param cores the number of cores that will run the job
   */
  public Optional<TaskYield> sample(Plan plan, SamplingTime time, int cores) {
    if (tasks.isEmpty()) {
      return Optional.empty();
    }
    long started = System.nanoTime();
    Scene scene = Scene.open(plan);
    try {
      BiConsumer<Task, TaskContext> runner = computation.taskRunner(scene);
      int threads = threadsFor(budget.resources());
      Concurrently.forEach(
          Collections.nCopies(Math.min(threads, tasks.size()), runner),
          threads,
          shared -> {
            do {
              double before = SampleRun.threadSeconds();
              add(draw(drawn.getAndIncrement(), shared));
              spentSeconds.add(SampleRun.threadSeconds() - before);
            } while (!isEnough(time, (double) (System.nanoTime() - started) / 1e9, cores));
          });
    } finally {
      scene.terrain().close();
    }
    return Optional.of(warmDraws().toAllTasks());
  }

  /** Returns the number of tasks that fit this process, which may be smaller than a worker. */
  private static int threadsFor(Resources workers) {
    long fitting = HeapShare.heapBytes() * workers.threadsPerHeap() / workers.heapBytes();
    return (int) Math.max(1, Math.min(fitting, Runtime.getRuntime().availableProcessors()));
  }

  private Draw draw(int number, BiConsumer<Task, TaskContext> runner) {
    long position = (long) ((0.5 + number * GOLDEN_RATIO) % 1 * totalWork());
    int found = Arrays.binarySearch(workBefore, position);
    Task whole = tasks.get(found >= 0 ? found : -found - 2);
    double fraction = Math.min(1, SECONDS_PER_SAMPLE / secondsPerWork() / (double) whole.getWork());
    Task sample = computation.sampleOf(budget, whole, fraction, number);
    Task part = computation.sampleOf(budget, whole, 0, number);
    double limit = sample.getPreparedCells() > 0 ? MAX_SECONDS_IF_CUT : 2 * SECONDS_PER_SAMPLE;
    SampleRun timed = SampleRun.of(whole, sample, runner, limit);
    boolean compared = sample.getWork() < whole.getWork() && 2 * part.getWork() <= sample.getWork();
    return new Draw(
        timed, compared ? Optional.of(SampleRun.of(whole, part, runner, limit)) : Optional.empty());
  }

  private synchronized double secondsPerWork() {
    return secondsPerWork;
  }

  private synchronized void add(Draw draw) {
    draws.add(draw);
    sampledWork += draw.sample().work();
    secondsPerWork = warmDraws().seconds() / totalWork();
  }

  private synchronized boolean isEnough(SamplingTime time, double elapsedSeconds, int cores) {
    return sampledWork >= totalWork()
        || (draws.size() > 1 && time.isOver(elapsedSeconds, secondsPerWork * totalWork() / cores));
  }

  /** Returns the later half of the draws. The JVM was still compiling during the earlier ones. */
  private synchronized Extrapolation warmDraws() {
    return new Extrapolation(
        List.copyOf(draws.subList(draws.size() / 2, draws.size())), totalWork());
  }

  /** Returns the part of the job's work that has been timed, from 0 to 1. */
  public synchronized double sampledShare() {
    return tasks.isEmpty() ? 0 : Math.min(1, sampledWork / totalWork());
  }

  /** Returns the processor time that the samples themselves have taken. */
  public double spentSeconds() {
    return spentSeconds.sum();
  }
}
