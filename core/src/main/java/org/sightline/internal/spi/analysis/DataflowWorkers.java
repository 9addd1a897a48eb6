package org.sightline.internal.spi.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.ExecutionOptions;

/** The maximum number of machines that a Dataflow job's options allow, and the cores of each. */
public record DataflowWorkers(int maxWorkers, int cores) {
  // Dataflow's limit on the workers of one job, and the largest value that --threads accepts.
  private static final int MAX_DEFAULT_WORKERS = 1000;
  private static final int MAX_THREADS = 10_000;
  // Finds the core count in machine types like n2-standard-4, c3-highmem-8-lssd, n2-custom-6-23040.
  private static final Pattern CORES = Pattern.compile("(?:^|-)[a-z]+-([1-9]\\d{0,3})(?:-.*)?$");
  private static final Pattern MEMORY =
      Pattern.compile("-(standard|highmem|highcpu)-\\d|custom-\\d+-(\\d{3,8})");
  // The smallest memory per core that any machine family offers for each class of machine.
  private static final Map<String, Integer> MEGABYTES_PER_CORE =
      Map.of("standard", 3840, "highmem", 6656, "highcpu", 920);
  // Beam's container gives this share of a machine's memory to the heap.
  private static final double HEAP_SHARE = 0.7;

  /**
   * Reads the workers from a job's options. Without --maxNumWorkers, the maximum is enough machines
   * for --threads, or for a default parallelism if that option is absent too.
   */
  public static DataflowWorkers of(ExecutionOptions execution) {
    // Dataflow's default machine type for a batch job has one core.
    Matcher type = CORES.matcher(option(execution, "workerMachineType").orElse(""));
    int cores = type.find() ? Integer.parseInt(type.group(1)) : 1;
    int threads = execution.hasThreads() ? execution.getThreads() : Resources.CLUSTER_PARALLELISM;
    int enough =
        Math.max(
            Math.min(MAX_DEFAULT_WORKERS, machinesFor(threads, cores)),
            count(execution, "numWorkers").orElse(1));
    return new DataflowWorkers(count(execution, "maxNumWorkers").orElse(enough), cores);
  }

  /** Returns each worker's heap and threads, or empty if the machine type implies no memory. */
  static Optional<WorkerSize> sizeOf(ExecutionOptions execution) {
    Matcher type = MEMORY.matcher(option(execution, "workerMachineType").orElse(""));
    if (!type.find()) {
      return Optional.empty();
    }
    int cores = of(execution).cores();
    long megabytes =
        type.group(1) == null
            ? Long.parseLong(type.group(2))
            : (long) cores * requireNonNull(MEGABYTES_PER_CORE.get(type.group(1)));
    long heapBytes = (long) (HEAP_SHARE * (double) (megabytes << 20));
    return Optional.of(WorkerSize.newBuilder().setHeapBytes(heapBytes).setThreads(cores).build());
  }

  /** Returns the number of tasks that all workers together can run at once. */
  public int threads() {
    return Math.min(MAX_THREADS, maxWorkers * cores);
  }

  /** Returns the number of machines that {@code tasks} tasks keep busy, up to the maximum. */
  public int neededFor(int tasks) {
    return Math.max(1, Math.min(maxWorkers, machinesFor(tasks, cores)));
  }

  private static int machinesFor(int tasks, int cores) {
    return (tasks + cores - 1) / cores;
  }

  /** Returns a Beam option's value if it is a positive integer. Beam treats 0 as unset. */
  private static Optional<Integer> count(ExecutionOptions execution, String name) {
    return option(execution, name)
        .filter(text -> text.matches("0*[1-9]\\d{0,4}"))
        .map(Integer::valueOf);
  }

  private static Optional<String> option(ExecutionOptions execution, String name) {
    String start = "--" + name + "=";
    return execution.getBeamOptionsList().stream()
        .filter(option -> option.startsWith(start))
        .map(option -> option.substring(start.length()))
        .findFirst();
  }
}
