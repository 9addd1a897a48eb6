package org.sightline.internal.spi.analysis;

import org.sightline.BadInputException;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.heap.HeapShare.TaskShare;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/**
 * What a job has to work with.
 *
 * @param parallelism how many tasks run at once
 * @param heapBytes of one worker process
 * @param threadsPerHeap how many of those tasks share that heap
 * @param takenBytes what is held in that heap beside the tasks' tiles
 * @param largerHeap how a user gets a larger heap, as the end of a sentence
 */
public record Resources(
    int parallelism, long heapBytes, int threadsPerHeap, long takenBytes, String largerHeap) {
  // What is assumed of a cluster that cannot be asked.
  static final int CLUSTER_PARALLELISM = 32;
  private static final long CLUSTER_HEAP_BYTES = 4L << 30;
  private static final int CLUSTER_THREADS = 2;
  private static final long EMBEDDED_FLINK_BYTES = 32 << 20;
  // A container may have many cores and little memory. Beyond two, threads are only started that
  // have this much.
  private static final long MIN_HEAP_PER_THREAD = 96 << 20;
  private static final long MIN_HEAP_PER_FLINK_THREAD = 256 << 20;

  private static final String LARGER_OWN_HEAP = "raise -Xmx in SIGHTLINE_JAVA_OPTS";
  private static final String LARGER_TASK_MANAGERS =
      "raise the cluster's taskmanager.memory.task.heap.size";

  /** The resources that a plan is made for. */
  public static Resources of(PlanOrBuilder plan) {
    Resources assumed = of(plan.getJob().getExecution());
    return plan.hasWorkerSize() ? assumed.withWorkersOf(plan.getWorkerSize()) : assumed;
  }

  private Resources withWorkersOf(WorkerSize size) {
    return new Resources(
        parallelism,
        size.getHeapBytes(),
        Math.min(parallelism, size.getThreads()),
        takenBytes,
        largerHeap);
  }

  /** The resources that a job's options imply. */
  public static Resources of(ExecutionOptions execution) {
    if (execution.getRunner() == Runner.DATAFLOW) {
      DataflowWorkers workers = DataflowWorkers.of(execution);
      Resources assumed =
          ofCluster(execution, workers.threads(), "give a --workerMachineType with more memory");
      return DataflowWorkers.sizeOf(execution).map(assumed::withWorkersOf).orElse(assumed);
    }
    if (!execution.getFlinkMaster().isEmpty()) {
      return ofCluster(execution, CLUSTER_PARALLELISM, LARGER_TASK_MANAGERS);
    }
    Runtime runtime = Runtime.getRuntime();
    long fitting =
        HeapShare.heapBytes()
            / (execution.getRunner() == Runner.FLINK
                ? MIN_HEAP_PER_FLINK_THREAD
                : MIN_HEAP_PER_THREAD);
    int threads =
        execution.hasThreads()
            ? execution.getThreads()
            : (int) Math.min(runtime.availableProcessors(), Math.max(2, fitting));
    long engine = execution.getRunner() == Runner.LOCAL ? 0 : EMBEDDED_FLINK_BYTES;
    return new Resources(threads, HeapShare.heapBytes(), threads, engine, LARGER_OWN_HEAP);
  }

  private static Resources ofCluster(
      ExecutionOptions execution, int expectedThreads, String largerHeap) {
    int parallelism = execution.hasThreads() ? execution.getThreads() : expectedThreads;
    return new Resources(parallelism, CLUSTER_HEAP_BYTES, CLUSTER_THREADS, 0, largerHeap);
  }

  /** The resources of a pipeline whose workers are all like the one that this code runs on. */
  public static Resources likeThisWorker(int parallelism) {
    Runtime runtime = Runtime.getRuntime();
    int threads = Math.min(parallelism, runtime.availableProcessors());
    return new Resources(
        parallelism,
        HeapShare.heapBytes(),
        threads,
        EMBEDDED_FLINK_BYTES,
        "give the pipeline's workers a larger heap");
  }

  /** What is left once the given bytes of each heap are taken too. */
  public Resources without(long bytes) {
    return new Resources(parallelism, heapBytes, threadsPerHeap, takenBytes + bytes, largerHeap);
  }

  /** What the tasks of one process may hold together. */
  public long usableBytes() {
    return HeapShare.TASKS.of(heapBytes) - takenBytes;
  }

  public long bytesPerTask() {
    return usableBytes() / threadsPerHeap;
  }

  /** Returns the number of bytes that one task may use for one kind of data. */
  public long bytesPerTask(TaskShare share) {
    return share.of(bytesPerTask());
  }

  /** The error for work whose bytes do not fit. It names the remedy given. */
  public BadInputException tooLarge(String work, double bytes, String remedy) {
    return new BadInputException(
        work
            + " needs about "
            + Numbers.megabytes(HeapShare.TASKS.heapNeededFor(bytes + (double) takenBytes))
            + " of memory, and there are "
            + Numbers.megabytes((double) heapBytes)
            + ". "
            + remedy
            + ", or "
            + largerHeap
            + ".");
  }
}
