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
 * The threads and memory available to a job.
 *
 * @param parallelism the number of tasks that run at once, over all workers
 * @param heapBytes the heap size of one worker process
 * @param threadsPerHeap the number of concurrent tasks that share one heap
 * @param reservedBytes the bytes of each heap that are reserved for data other than tasks' tiles
 * @param largerHeapAdvice advice on how to enlarge the heap, worded as the end of a sentence
 */
public record Resources(
    int parallelism,
    long heapBytes,
    int threadsPerHeap,
    long reservedBytes,
    String largerHeapAdvice) {
  // The size that is assumed for a cluster whose real size cannot be queried.
  static final int CLUSTER_PARALLELISM = 32;
  private static final long CLUSTER_HEAP_BYTES = 4L << 30;
  private static final int CLUSTER_THREADS = 2;
  private static final long EMBEDDED_FLINK_BYTES = 32 << 20;
  // A container may have many cores but little memory, so the default thread count is limited to
  // give each thread this many bytes of heap. That limit is never below two threads.
  private static final long MIN_HEAP_PER_THREAD = 96 << 20;
  private static final long MIN_HEAP_PER_FLINK_THREAD = 256 << 20;

  /** Returns the resources for a plan, using the worker size that it records, if any. */
  public static Resources of(PlanOrBuilder plan) {
    ExecutionOptions.Builder execution = plan.getJob().getExecution().toBuilder();
    if (!execution.hasThreads() && plan.getWorkerSize().getClusterThreads() > 0) {
      execution.setThreads(plan.getWorkerSize().getClusterThreads());
    }
    Resources assumed = of(execution.build());
    return plan.hasWorkerSize() ? assumed.withWorkersOf(plan.getWorkerSize()) : assumed;
  }

  private Resources withWorkersOf(WorkerSize size) {
    int threads = Math.min(parallelism, size.getThreads());
    return new Resources(
        parallelism, size.getHeapBytes(), threads, reservedBytes, largerHeapAdvice);
  }

  /** Returns whether a job's workers are other processes than its launcher. */
  public static boolean areRemote(ExecutionOptions execution) {
    return execution.getRunner() == Runner.DATAFLOW || !execution.getFlinkMaster().isEmpty();
  }

  /** Returns the resources that a job's execution options imply. */
  public static Resources of(ExecutionOptions execution) {
    if (execution.getRunner() == Runner.DATAFLOW) {
      DataflowWorkers workers = DataflowWorkers.of(execution);
      Resources assumed =
          ofCluster(execution, workers.threads(), "give a --workerMachineType with more memory");
      return DataflowWorkers.sizeOf(execution).map(assumed::withWorkersOf).orElse(assumed);
    }
    if (!execution.getFlinkMaster().isEmpty()) {
      String advice = "raise the cluster's taskmanager.memory.task.heap.size";
      return ofCluster(execution, CLUSTER_PARALLELISM, advice);
    }
    boolean flink = execution.getRunner() == Runner.FLINK;
    long fitting =
        HeapShare.heapBytes() / (flink ? MIN_HEAP_PER_FLINK_THREAD : MIN_HEAP_PER_THREAD);
    int usual = (int) Math.min(Runtime.getRuntime().availableProcessors(), Math.max(2, fitting));
    int threads = execution.hasThreads() ? execution.getThreads() : usual;
    long engine = execution.getRunner() == Runner.LOCAL ? 0 : EMBEDDED_FLINK_BYTES;
    String advice = "raise -Xmx in SIGHTLINE_JAVA_OPTS";
    return new Resources(threads, HeapShare.heapBytes(), threads, engine, advice);
  }

  private static Resources ofCluster(
      ExecutionOptions execution, int expectedThreads, String largerHeap) {
    int parallelism = execution.hasThreads() ? execution.getThreads() : expectedThreads;
    return new Resources(parallelism, CLUSTER_HEAP_BYTES, CLUSTER_THREADS, 0, largerHeap);
  }

  /** Returns the resources of a pipeline, assuming that every worker matches the current one. */
  public static Resources likeThisWorker(int parallelism) {
    int threads = Math.min(parallelism, Runtime.getRuntime().availableProcessors());
    String advice = "give the pipeline's workers a larger heap";
    return new Resources(parallelism, HeapShare.heapBytes(), threads, EMBEDDED_FLINK_BYTES, advice);
  }

  /** Returns a copy in which {@code bytes} more of each heap are reserved. */
  public Resources without(long bytes) {
    return new Resources(
        parallelism, heapBytes, threadsPerHeap, reservedBytes + bytes, largerHeapAdvice);
  }

  /** Returns the number of bytes that all tasks in one process may use together. */
  public long usableBytes() {
    return HeapShare.TASKS.of(heapBytes) - reservedBytes;
  }

  public long bytesPerTask() {
    return usableBytes() / threadsPerHeap;
  }

  /** Returns the number of bytes that one task may use for one kind of data. */
  public long bytesPerTask(TaskShare share) {
    return share.of(bytesPerTask());
  }

  /** Throws an error that names the remedy if the work needs more than {@link #usableBytes}. */
  public void requireRoom(String work, double bytes, String remedy) {
    if (bytes > (double) usableBytes()) {
      throw new BadInputException(
          work
              + " needs about "
              + Numbers.megabytes(HeapShare.TASKS.heapNeededFor(bytes + (double) reservedBytes))
              + " of memory, and there are "
              + Numbers.megabytes((double) heapBytes)
              + ". "
              + remedy
              + ", or "
              + largerHeapAdvice
              + ".");
    }
  }
}
