package org.sightline.internal.app.cli;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.sightline.internal.base.launch.Threads;

/**
 * Keeps a long job's heap usage near its live data, until it is closed. On Java 25 the parallel
 * collector lets dead tiles accumulate in the old generation until the heap is full, and the heap
 * may be most of the machine's memory.
 */
final class HeapGuard implements AutoCloseable {
  // A collection is forced when heap usage exceeds the live data by a third plus this margin. It
  // covers some garbage, and the young generation, which the launcher sizes by the core count.
  private static final long SLACK_BYTES =
      (416L + 96L * Runtime.getRuntime().availableProcessors()) << 20;
  // Painting tiles can leave gigabytes of garbage in a second.
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Thread watcher = Threads.daemon("sightline-heap-guard", HeapGuard::watch);

  HeapGuard() {
    watcher.start();
  }

  private static void watch() {
    long limit = SLACK_BYTES;
    while (!Thread.interrupted()) {
      if (used() > limit) {
        System.gc();
        limit = used() * 4 / 3 + SLACK_BYTES;
      }
      LockSupport.parkNanos(INTERVAL_NANOS);
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Override
  public void close() {
    watcher.interrupt();
  }
}
