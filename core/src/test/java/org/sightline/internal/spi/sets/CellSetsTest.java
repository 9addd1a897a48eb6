package org.sightline.internal.spi.sets;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.tally.Tally;

class CellSetsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void eachCellGetsItsOwnMembersAndBytesSortAsSetsDo(int seed) {
    Random random = new Random(seed);
    int cells = 60;
    Tally tally = new Tally(cells);
    List<List<Integer>> expected =
        Stream.<List<Integer>>generate(ArrayList::new).limit(cells).toList();
    for (int eye = 0; eye < 20_000; eye += 1 + random.nextInt(300)) {
      BitSet seen = new BitSet();
      random.ints((long) seed * seed, 1, cells).forEach(seen::set);
      tally.maximum("sets", eye).put(seen, 1);
      for (int cell : seen.stream().toArray()) {
        expected.get(cell).add(eye);
      }
    }
    CellSets sets = new CellSets(cells, tally.byEye("sets"));
    List<ByteString> encoded = sets.encode();
    for (int cell = 0; cell < cells; cell++) {
      assertThat(
              Arrays.stream(CellSets.decode(encoded.get(sets.positionOf(cell)))).boxed().toList())
          .isEqualTo(expected.get(cell));
    }
    assertThat(encoded).doesNotHaveDuplicates();
    assertThat(
            encoded.stream()
                .sorted(ByteString.unsignedLexicographicalComparator())
                .map(CellSets::decode)
                .toList())
        .isSortedAccordingTo(
            Comparator.comparingInt((int[] set) -> set.length).thenComparing(Arrays::compare));
  }
}
