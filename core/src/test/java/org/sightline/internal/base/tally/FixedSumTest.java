package org.sightline.internal.base.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FixedSumTest {
  @Test
  void theSumIsExactAndTheSameInAnyOrderAndGrouping() {
    Random random = new Random(1);
    List<Double> terms =
        new ArrayList<>(
            Stream.generate(
                    () ->
                        (double)
                            (float) Math.scalb(random.nextGaussian(), random.nextInt(100) - 15))
                .limit(5000)
                .toList());
    terms.replaceAll(term -> Math.rint(term * 0x1p40) / 0x1p40);
    double exact =
        terms.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
    Set<List<Long>> results = new HashSet<>();
    for (int round = 0; round < 5; round++) {
      Collections.shuffle(terms, random);
      FixedSum sum = new FixedSum();
      FixedSum part = new FixedSum();
      terms.forEach(term -> (random.nextBoolean() ? sum : part).add(term));
      sum.addFrom(digitsOf(part).iterator()::next);
      results.add(digitsOf(sum));
      assertThat(sum.value()).isCloseTo(exact, within(Math.ulp(exact)));
    }
    assertThat(results).hasSize(1);
  }

  private static List<Long> digitsOf(FixedSum sum) {
    List<Long> digits = new ArrayList<>();
    sum.writeTo(digits::add);
    return digits;
  }
}
