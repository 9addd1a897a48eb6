package org.sightline.internal.app.cli;

/**
 * Keeps a long job's heap usage near its live data. On Java 25 the parallel collector lets dead
 * tiles accumulate in the old generation until the heap is full, and the heap may be most of the
 * machine's memory.
 */
final class HeapGuard {
  // A collection is forced when heap usage exceeds 1.5 times the live data plus this margin. It
  // covers
  // some garbage, and the young generation, which the launcher script sizes by the core count.
  private static final long SLACK_BYTES =
      (640L + 96L * Runtime.getRuntime().availableProcessors()) << 20;

  private long limit = SLACK_BYTES;

  /**
   * Forces a garbage collection if heap usage has grown past its limit since the last forced one.
   */
  void check() {
    if (used() > limit) {
      System.gc();
      limit = used() * 3 / 2 + SLACK_BYTES;
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
