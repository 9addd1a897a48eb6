package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jdk.incubator.vector.FloatVector;
import org.junit.jupiter.api.Test;

class KernelChoiceTest {
  @Test
  void theVectorKernelTakesOverOnceItIsCompiled() throws InterruptedException {
    assumeTrue(
        FloatVector.SPECIES_PREFERRED.length() >= StripKernel.BINS, "Vectors are too short.");
    KernelChoice choice = new KernelChoice();
    for (int wait = 0; wait < 6000 && choice.get() instanceof ScalarStripKernel; wait++) {
      Thread.sleep(10);
    }
    assertThat(choice.get()).isInstanceOf(VectorStripKernel.class);
  }
}
