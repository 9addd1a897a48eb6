package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import jdk.incubator.vector.FloatVector;
import org.junit.jupiter.api.Test;

class KernelChoiceTest {
  @Test
  void muchWorkLeadsToTheVectorKernel() throws InterruptedException {
    assumeThat(FloatVector.SPECIES_PREFERRED.length()).isGreaterThanOrEqualTo(StripKernel.BINS);
    KernelChoice choice = new KernelChoice();
    for (int wait = 0; wait < 6000 && choice.next(1_000_000) instanceof ScalarStripKernel; wait++) {
      Thread.sleep(10);
    }
    assertThat(choice.next(0)).isInstanceOf(VectorStripKernel.class);
  }
}
