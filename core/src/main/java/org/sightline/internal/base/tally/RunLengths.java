package org.sightline.internal.base.tally;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** Encodes a set of cells as two numbers for each run: the gap before the run, and its length. */
public final class RunLengths {
  private RunLengths() {}

  public static void encode(BitSet cells, IntConsumer numbers) {
    for (int last = 0, from = cells.nextSetBit(0); from >= 0; from = cells.nextSetBit(last)) {
      int end = cells.nextClearBit(from);
      numbers.accept(from - last);
      numbers.accept(end - from);
      last = end;
    }
  }

  /** Adds to {@code cells} the runs that {@link #encode} wrote as {@code numbers}. */
  public static void decode(List<Integer> numbers, BitSet cells) {
    for (int i = 0, end = 0; i < numbers.size(); i += 2) {
      int from = end + numbers.get(i);
      end = from + numbers.get(i + 1);
      cells.set(from, end);
    }
  }
}
