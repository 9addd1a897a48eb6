package org.sightline.internal.app.cli;

/**
 * Keeps a long job's heap near what it needs. On Java 25 the parallel collector lets tiles that
 * died old pile up until the whole heap is in use, which may be most of the machine's memory.
 */
final class HeapGuard {
  // Room for some garbage, and for the young generation that the launcher gives each core.
  private static final long SLACK_BYTES =
      (768L + 96L * Runtime.getRuntime().availableProcessors()) << 20;

  private long limit = SLACK_BYTES;

  /** Collects all garbage if the heap has more than doubled since that was last done. */
  void check() {
    if (used() > limit) {
      System.gc();
      limit = 2 * used() + SLACK_BYTES;
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
