package org.sightline.internal.analysis;

import org.sightline.BadInputException;
import org.sightline.internal.text.Numbers;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

/**
 * What a job has to work with.
 *
 * @param parallelism how many tasks run at once
 * @param heapBytes of one worker process
 * @param threadsPerHeap how many of those tasks share that heap
 * @param takenBytes what is held in that heap beside the tasks' tiles
 */
public record Resources(int parallelism, long heapBytes, int threadsPerHeap, long takenBytes) {
  // A cluster's size is not known when a job is planned, so a modest one is assumed.
  static final int CLUSTER_PARALLELISM = 32;
  private static final long CLUSTER_HEAP_BYTES = 4L << 30;
  private static final int CLUSTER_THREADS = 2;
  private static final double USABLE_SHARE = 0.6;
  private static final long EMBEDDED_FLINK_BYTES = 32 << 20;

  public Resources(int parallelism, long heapBytes, int threadsPerHeap) {
    this(parallelism, heapBytes, threadsPerHeap, 0);
  }

  public static Resources of(ExecutionOptions execution) {
    if (execution.getRunner() == Runner.DATAFLOW || !execution.getFlinkMaster().isEmpty()) {
      int expected =
          execution.getRunner() == Runner.DATAFLOW
              ? DataflowWorkers.of(execution).threads()
              : CLUSTER_PARALLELISM;
      int parallelism = execution.hasThreads() ? execution.getThreads() : expected;
      return new Resources(parallelism, CLUSTER_HEAP_BYTES, CLUSTER_THREADS);
    }
    Runtime runtime = Runtime.getRuntime();
    int threads = execution.hasThreads() ? execution.getThreads() : runtime.availableProcessors();
    long engine = execution.getRunner() == Runner.LOCAL ? 0 : EMBEDDED_FLINK_BYTES;
    return new Resources(threads, runtime.maxMemory(), threads, engine);
  }

  /** The resources of a pipeline whose workers are all like the one that this code runs on. */
  public static Resources likeThisWorker(int parallelism) {
    Runtime runtime = Runtime.getRuntime();
    int threads = Math.min(parallelism, runtime.availableProcessors());
    return new Resources(parallelism, runtime.maxMemory(), threads, EMBEDDED_FLINK_BYTES);
  }

  /** What is left once so many more bytes of each heap are taken. */
  public Resources without(long bytes) {
    return new Resources(parallelism, heapBytes, threadsPerHeap, takenBytes + bytes);
  }

  /** What the tasks of one process may hold together. */
  public long usableBytes() {
    return (long) (USABLE_SHARE * (double) heapBytes) - takenBytes;
  }

  public long bytesPerTask() {
    return usableBytes() / threadsPerHeap;
  }

  /** An error for work that needs so many bytes, which names the remedy given. */
  public BadInputException tooLarge(String work, double bytes, String remedy) {
    return new BadInputException(
        work
            + " needs about "
            + megabytes((bytes + (double) takenBytes) / USABLE_SHARE)
            + " of memory, and there are "
            + megabytes((double) heapBytes)
            + ". "
            + remedy
            + ", or raise -Xmx in SIGHTLINE_JAVA_OPTS.");
  }

  private static String megabytes(double bytes) {
    return Numbers.readable(Math.ceil(bytes / (1 << 20))) + " MB";
  }
}
