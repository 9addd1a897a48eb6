package org.sightline.internal.base.tally;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sightline.internal.wire.TileKey;

class CountingTest {
  @Test
  void setsAreCountedLikeSingleCellsWhateverComesBetweenThem() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      int cells = 1 + random.nextInt(300);
      Tally tally = new Tally(cells);
      long[] expected = new long[cells];
      double share = random.nextBoolean() ? 0.99 : random.nextDouble() / 50;
      for (int sets = random.nextInt(round % 2 == 0 ? 800 : 5); sets > 0; sets--) {
        long value = random.nextInt(400) == 0 ? 3 : 1;
        BitSet set = new BitSet();
        for (int cell = 0; cell < cells; cell++) {
          set.set(cell, random.nextDouble() < share);
          expected[cell] += set.get(cell) ? value : 0;
        }
        tally.sum("views").put(set, value);
        if (random.nextInt(400) == 0) {
          tally = Tally.of(List.of(tally.encode(TileKey.getDefaultInstance())));
        }
      }
      long[] byRuns = new long[cells];
      tally.sum("views").forEachRun((from, end, value) -> Arrays.fill(byRuns, from, end, value));
      assertThat(byRuns).isEqualTo(expected);
      assertThat(tally.sum("views").values()).isEqualTo(expected);
    }
  }
}
