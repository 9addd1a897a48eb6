package org.sightline.internal.io.raster;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;

/** Counts the DEM cells that are read, and the {@link Finding}s in all rasters. Thread-safe. */
public final class ReadingLog {
  private final LongAdder cells = new LongAdder();
  // Each thread has its own counts, so that a task's saved results include its findings.
  private final Map<Thread, Map<String, Long>> findings = new HashMap<>();

  void read(long count) {
    cells.add(count);
  }

  void count(String finding, long amount) {
    if (amount > 0) {
      synchronized (findings) {
        findings
            .computeIfAbsent(Thread.currentThread(), thread -> new HashMap<>())
            .merge(finding, amount, Long::sum);
      }
    }
  }

  /**
   * Records that buildings or trees stand on voids of the DEM.
   *
   * @param anyLost whether some are too far from valid cells for their ground to be estimated
   */
  public void screensOnVoids(boolean anyLost) {
    count(new Finding(Finding.Kind.SCREEN_ON_VOID, 0, "").key(), 1);
    count(new Finding(Finding.Kind.SCREEN_WITHOUT_GROUND, 0, "").key(), anyLost ? 1 : 0);
  }

  /** Returns how many cells of the DEM were read since the last call. */
  public long drainCells() {
    return cells.sumThenReset();
  }

  /** Passes the key and count of all threads' findings to {@code sink}, and resets the counts. */
  public void drainFindings(BiConsumer<String, Long> sink) {
    synchronized (findings) {
      findings.values().forEach(counts -> counts.forEach(sink));
      findings.clear();
    }
  }

  /** Like {@link #drainFindings}, for the findings of the calling thread alone. */
  public void drainOwnFindings(BiConsumer<String, Long> sink) {
    synchronized (findings) {
      findings.getOrDefault(Thread.currentThread(), Map.of()).forEach(sink);
      findings.remove(Thread.currentThread());
    }
  }
}
