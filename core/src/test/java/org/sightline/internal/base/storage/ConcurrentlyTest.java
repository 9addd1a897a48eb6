package org.sightline.internal.base.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConcurrentlyTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 40).boxed().toList();

  private static void meet(CountDownLatch all) {
    all.countDown();
    try {
      assertThat(all.await(1, TimeUnit.MINUTES)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void stepsOverlapAndTheirResultsKeepTheOrderOfTheItems() {
    CountDownLatch all = new CountDownLatch(8);
    List<Integer> squares =
        Concurrently.map(
            ITEMS,
            8,
            i -> {
              meet(all);
              return i * i;
            });
    assertThat(squares).isEqualTo(ITEMS.stream().map(i -> i * i).toList());
  }

  @Test
  void earliestItemsFailureIsThrownAndNoMoreAreStarted() {
    CountDownLatch all = new CountDownLatch(8);
    AtomicInteger started = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Concurrently.forEach(
                    ITEMS,
                    8,
                    i -> {
                      started.incrementAndGet();
                      meet(all);
                      throw new IllegalStateException("item " + i);
                    }))
        .hasMessage("item 0");
    assertThat(started).hasValue(8);
  }
}
