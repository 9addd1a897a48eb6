package org.sightline.internal.base.tally;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.TileKey;

class MergeTest {
  @Test
  void anyOrderAndGroupingOfPartialsGivesThePlainSumAndMaximum() {
    Random random = new Random(14);
    for (int round = 0; round < 200; round++) {
      int cells = 1 + random.nextInt(300);
      long[] sums = new long[cells];
      long[] maxima = new long[cells];
      List<PartialTile> partials = new ArrayList<>();
      for (int i = random.nextInt(8); i >= 0; i--) {
        BitSet where = new BitSet();
        random.ints(random.nextInt(cells), 0, cells).forEach(where::set);
        long value = random.nextBoolean() ? 1 : random.nextLong(1L << random.nextInt(60));
        Tally tally = new Tally(cells);
        tally.sum("a").put(where, value);
        tally.maximum("b").put(where, value);
        partials.add(tally.encode(TileKey.getDefaultInstance()));
        where.stream().forEach(cell -> sums[cell] += value);
        where.stream().forEach(cell -> maxima[cell] = Math.max(maxima[cell], value));
      }
      while (partials.size() > 1) {
        Collections.shuffle(partials, random);
        partials.addAll(
            new Merger<PartialTile>(Tally::merge)
                .add(partials.remove(0))
                .add(partials.remove(0))
                .merged());
      }
      assertThat(Tally.of(partials).sum("a").values()).isEqualTo(sums);
      assertThat(Tally.of(partials).maximum("b").values()).isEqualTo(maxima);
    }
  }
}
