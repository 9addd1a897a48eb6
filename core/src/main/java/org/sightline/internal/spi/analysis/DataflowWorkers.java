package org.sightline.internal.spi.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.internal.wire.WorkerSize;
import org.sightline.proto.ExecutionOptions;

/**
 * The machines that a job on Dataflow may use, as its options give or imply them.
 *
 * @param most how many there may be
 * @param cores of each
 */
public record DataflowWorkers(int most, int cores) {
  // Within what Dataflow allows a job, and what --threads takes.
  private static final int MOST_UNASKED = 1000;
  private static final int MOST_THREADS = 10_000;
  // As in n2-standard-4, c3-highmem-8-lssd and n2-custom-6-23040.
  private static final Pattern CORES = Pattern.compile("(?:^|-)[a-z]+-([1-9]\\d{0,3})(?:-.*)?$");
  private static final Pattern MEMORY =
      Pattern.compile("-(standard|highmem|highcpu)-\\d|custom-\\d+-(\\d{3,8})");
  // The least that any family of machines has under each name.
  private static final Map<String, Integer> MEGABYTES_PER_CORE =
      Map.of("standard", 3840, "highmem", 6656, "highcpu", 920);
  // Beam's container gives this share of a machine's memory to the heap.
  private static final double HEAP_SHARE = 0.7;

  /**
   * Reads the workers from a job's options. Without --maxNumWorkers, there may be enough for
   * --threads, or else for a modest cluster.
   */
  public static DataflowWorkers of(ExecutionOptions execution) {
    // Dataflow's own choice of machine for a batch job has one core.
    int cores =
        option(execution, "workerMachineType")
            .map(CORES::matcher)
            .filter(Matcher::find)
            .map(found -> Integer.parseInt(found.group(1)))
            .orElse(1);
    int threads = execution.hasThreads() ? execution.getThreads() : Resources.CLUSTER_PARALLELISM;
    int enough =
        Math.max(
            Math.min(MOST_UNASKED, machinesFor(threads, cores)),
            count(execution, "numWorkers").orElse(1));
    return new DataflowWorkers(count(execution, "maxNumWorkers").orElse(enough), cores);
  }

  /** The heap and the threads of each, if the name of their machine type tells its memory. */
  static Optional<WorkerSize> sizeOf(ExecutionOptions execution) {
    int cores = of(execution).cores();
    return option(execution, "workerMachineType")
        .map(MEMORY::matcher)
        .filter(Matcher::find)
        .map(
            type ->
                type.group(1) == null
                    ? Long.parseLong(type.group(2))
                    : (long) cores * requireNonNull(MEGABYTES_PER_CORE.get(type.group(1))))
        .map(
            megabytes ->
                WorkerSize.newBuilder()
                    .setHeapBytes((long) (HEAP_SHARE * (double) (megabytes << 20)))
                    .setThreads(cores)
                    .build());
  }

  /** How many tasks they can run at once. */
  public int threads() {
    return Math.min(MOST_THREADS, most * cores);
  }

  /** How many of them so many tasks would keep busy. */
  public int neededFor(int tasks) {
    return Math.max(1, Math.min(most, machinesFor(tasks, cores)));
  }

  private static int machinesFor(int tasks, int cores) {
    return (tasks + cores - 1) / cores;
  }

  /** Beam takes 0 for no value, and refuses what is not a number. */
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
