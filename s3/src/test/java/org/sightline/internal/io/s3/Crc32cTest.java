package org.sightline.internal.io.s3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Crc32cTest {
  @Test
  void checksumsOfTwoPartsGiveThatOfTheWhole() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      byte[] whole = new byte[random.nextInt(1 << random.nextInt(20))];
      random.nextBytes(whole);
      int split = random.nextInt(whole.length + 1);
      int first = Crc32c.of(Arrays.copyOf(whole, split));
      int second = Crc32c.of(Arrays.copyOfRange(whole, split, whole.length));

      assertThat(Crc32c.concatenate(first, second, whole.length - split))
          .isEqualTo(Crc32c.of(whole));
    }
  }
}
