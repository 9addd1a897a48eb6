package org.sightline.internal.io.s3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sightline.internal.io.s3.PartPlan.Range;

class PartPlanTest {
  private static final long MIB = 1 << 20;

  /** The limits are those of "Amazon S3 multipart upload limits" in S3's user guide. */
  @Test
  void partsCoverTheSourcesInOrderWithinTheLimitsOfS3() {
    Random random = new Random(1);
    long[] typical = {
      0, 1, 3 * MIB, 5 * MIB - 1, 5 * MIB, 10 * MIB - 1, 16 * MIB, 5120 * MIB, 5121 * MIB
    };
    for (int round = 0; round < 300; round++) {
      List<Long> sizes =
          LongStream.generate(() -> typical[random.nextInt(typical.length)] + random.nextInt(2))
              .limit(round == 0 ? PartPlan.MAX_SOURCES : 1 + random.nextInt(12))
              .boxed()
              .toList();

      List<List<Range>> parts = PartPlan.of(sizes);

      assertThat(parts.size()).isLessThanOrEqualTo(10_000);
      long[] covered = new long[sizes.size()];
      int latest = 0;
      for (int i = 0; i < parts.size(); i++) {
        long bytes = parts.get(i).stream().mapToLong(Range::length).sum();
        assertThat(bytes)
            .isBetween(
                i == parts.size() - 1 ? 1 : 5 * MIB, (parts.get(i).size() > 1 ? 15 : 5120) * MIB);
        for (Range range : parts.get(i)) {
          assertThat(range.source()).isGreaterThanOrEqualTo(latest);
          assertThat(range.offset()).isEqualTo(covered[range.source()]);
          latest = range.source();
          covered[latest] += range.length();
        }
      }
      assertThat(Arrays.stream(covered).boxed()).isEqualTo(sizes);
    }
  }

  @Test
  void smallHeaderTakesOnlyWhatItNeedsOfALargeSource() {
    assertThat(PartPlan.of(List.of(MIB, 100 * MIB)))
        .containsExactly(
            List.of(new Range(0, 0, MIB), new Range(1, 0, 4 * MIB)),
            List.of(new Range(1, 4 * MIB, 96 * MIB)));
  }
}
