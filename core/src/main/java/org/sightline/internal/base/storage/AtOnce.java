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
 * Runs steps on several threads, so that their waits for a store overlap. A parallel stream would
 * not do: its threads are as few as the cores, and it may throw while other steps still run.
 */
public final class AtOnce {
  /** How many requests to a bucket are made at once. */
  public static final int REQUESTS = 64;

  // On a disk, a thread pays only if it gets this many steps, since it must first set GDAL up for
  // itself.
  private static final int LEAST_STEPS_ON_DISK = 32;

  private AtOnce() {}

  /**
   * Returns how many threads suit this many steps that read from a disk, or else from a bucket. It
   * may be 0, which {@link #forEach} treats as 1.
   */
  public static int threadsFor(int steps, boolean onDisk) {
    return onDisk
        ? Math.min(Runtime.getRuntime().availableProcessors(), steps / LEAST_STEPS_ON_DISK)
        : REQUESTS;
  }

  /**
   * Returns how many threads suit one step for each item.
   *
   * @param file gives the file that an item's step reads
   */
  public static <T> int threadsFor(List<T> items, Function<T, Location> file) {
    return threadsFor(items.size(), items.stream().map(file).allMatch(Location::isOnDisk));
  }

  /** Like {@link #forEach}, and returns the steps' results in the order of the items. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> step) {
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    forEach(
        IntStream.range(0, items.size()).boxed().toList(),
        threads,
        i -> results.put(i, step.apply(items.get(i))));
    return List.copyOf(results.values());
  }

  /**
   * Runs a step for each item, starting them in order, on at most this many threads, the calling
   * one included. After a failure no more are started. When the rest have ended, the failure of the
   * earliest item is thrown.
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
