package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KernelChoiceTest {
  @Test
  void theTrialEndsWithItsFirstFastRound() {
    PrimitiveIterator.OfLong clock = clockOfRounds(5_000_000, 700_000, 10_000, 10_000);
    assertThat(KernelChoice.becomesFast(VectorStripKernel.create(), 4, clock::nextLong)).isTrue();
    assertThat(clock.hasNext()).isTrue();
  }

  @Test
  void aKernelThatStaysSlowIsRejected() {
    PrimitiveIterator.OfLong clock = clockOfRounds(5_000_000, 700_000, 700_000);
    assertThat(KernelChoice.becomesFast(VectorStripKernel.create(), 3, clock::nextLong)).isFalse();
  }

  /** Returns the times at which rounds of the given lengths, in nanoseconds, start and end. */
  private static PrimitiveIterator.OfLong clockOfRounds(long... lengths) {
    return LongStream.of(lengths).flatMap(length -> LongStream.of(0, length)).iterator();
  }
}
