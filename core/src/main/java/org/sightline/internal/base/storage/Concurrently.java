package org.sightline.internal.base.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs an action for each item on several threads, so that I/O waits overlap. A parallel stream is
 * unsuitable: it has only one thread per core, and may throw while other actions still run.
 */
public final class Concurrently {
  /** The maximum number of concurrent requests to a bucket. */
  public static final int MAX_REQUESTS = 64;

  // The minimum number of disk reads that justifies a thread, as each thread must initialize GDAL.
  private static final int MIN_STEPS_ON_DISK = 32;

  private Concurrently() {}

  /** Returns the number of threads for {@code steps} reads from a disk or bucket. It may be 0. */
  public static int threadsFor(int steps, boolean onDisk) {
    return onDisk
        ? Math.min(Runtime.getRuntime().availableProcessors(), steps / MIN_STEPS_ON_DISK)
        : MAX_REQUESTS;
  }

  /** Returns the number of threads for reading the {@code file} of each item. */
  public static <T> int threadsFor(List<T> items, Function<T, Location> file) {
    return threadsFor(items.size(), items.stream().map(file).allMatch(Location::isOnDisk));
  }

  /** Like {@link #forEach}, but returns the results, in the order of the items. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> step) {
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    forEach(
        IntStream.range(0, items.size()).boxed().toList(),
        threads,
        i -> results.put(i, step.apply(items.get(i))));
    return List.copyOf(results.values());
  }

  /**
   * Runs {@code step} for each item, starting them in order, on the calling thread and up to {@code
   * threads - 1} others. After a failure, it starts no more items, waits for the running ones, and
   * rethrows the failure of the earliest item.
   */
  public static <T> void forEach(List<T> items, int threads, Consumer<T> step) {
    AtomicInteger next = new AtomicInteger();
    NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    Runnable drain =
        () -> {
          for (int i; failures.isEmpty() && (i = next.getAndIncrement()) < items.size(); ) {
            try {
              step.accept(items.get(i));
            } catch (RuntimeException | Error e) {
              failures.put(i, e);
            }
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, items.size()); i++) {
      helpers.add(CompletableFuture.runAsync(drain, task -> new Thread(task, "sightline").start()));
    }
    drain.run();
    helpers.forEach(CompletableFuture::join);
    for (Throwable earliest : failures.values()) {
      if (earliest instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) earliest;
    }
  }
}
