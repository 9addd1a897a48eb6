package org.sightline.internal.io.raster;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;

/** Counts the DEM cells that are read, and the {@link Finding}s in all rasters. Thread-safe. */
public final class ReadingLog {
  private final LongAdder cells = new LongAdder();
  private final Map<String, Long> findings = new ConcurrentHashMap<>();

  void read(long count) {
    cells.add(count);
  }

  void count(String finding, long amount) {
    if (amount > 0) {
      findings.merge(finding, amount, Long::sum);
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

  /** Passes each finding's key and count to {@code sink}, and resets the counts. */
  public void drainFindings(BiConsumer<String, Long> sink) {
    for (String finding : List.copyOf(findings.keySet())) {
      Long count = findings.remove(finding);
      if (count != null) {
        sink.accept(finding, count);
      }
    }
  }
}
