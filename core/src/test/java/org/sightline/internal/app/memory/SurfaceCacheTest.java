package org.sightline.internal.app.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.testing.Land;

class SurfaceCacheTest {
  private static final Window BOUNDS = new Window(0, 0, 10 * SurfaceCache.SIDE, SurfaceCache.SIDE);
  private final AtomicInteger reads = new AtomicInteger();

  private SurfaceCache cacheOf(long bytes) {
    return new SurfaceCache(
        BOUNDS,
        window -> {
          reads.incrementAndGet();
          return Land.field(window, (column, row) -> column);
        },
        bytes);
  }

  private static float readBlock(SurfaceCache cache, int block) {
    return cache.at(new Cell(block * SurfaceCache.SIDE, 0));
  }

  @Test
  void threadsThatNeedTheSameBlockShareOneRead() {
    SurfaceCache cache = cacheOf(64 << 20);
    assertThat(
            IntStream.range(0, 2000)
                .parallel()
                .allMatch(i -> readBlock(cache, i % 10) == i % 10 * SurfaceCache.SIDE))
        .isTrue();
    assertThat(reads).hasValue(10);
  }

  @Test
  void aFullCacheEvictsTheBlockThatWasUsedLongestAgo() {
    // There is room for two blocks, which take a little over 256 KB each.
    SurfaceCache cache = cacheOf(600_000);
    IntStream.of(0, 1, 0, 2, 0).forEach(block -> readBlock(cache, block));
    assertThat(reads).hasValue(3);
    assertThat(readBlock(cache, 1)).isEqualTo(SurfaceCache.SIDE);
    assertThat(reads).hasValue(4);
  }
}
