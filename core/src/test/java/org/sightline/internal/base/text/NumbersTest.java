package org.sightline.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void aRoundedNumberHasTheDigitsOfBigDecimal() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      int decimals = random.nextInt(9);
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(16) - 10);
      long parts = (long) Math.rint(value * Math.pow(10, decimals));

      assertThat(Numbers.rounded(value, decimals))
          .isEqualTo(BigDecimal.valueOf(parts, decimals).stripTrailingZeros().toPlainString());
    }
    assertThat(
            List.of(
                Numbers.rounded(1e20, 2),
                Numbers.rounded(Double.NaN, 2),
                Numbers.rounded(1250.5, -2)))
        .containsExactly("100000000000000000000", "NaN", "1300");
  }
}
