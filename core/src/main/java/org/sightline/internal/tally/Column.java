package org.sightline.internal.tally;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.wire.PartialTile;

/** One whole number for each cell of a tile, never negative, where 0 stands for nothing. */
public final class Column {
  private final int cells;
  private final boolean summed;
  // Until a value other than 1 turns up, a bit for each cell is enough.
  private final BitSet ones = new BitSet();
  private long @Nullable [] values;

  Column(int cells, boolean summed) {
    this.cells = cells;
    this.summed = summed;
  }

  /**
   * Receives a run of cells with the same value, from its first index up to, but without, the end.
   */
  @FunctionalInterface
  public interface RunVisitor {
    void visit(int from, int end, long value);
  }

  /** The column's own array, with a value for each cell, for kernels to read and to merge into. */
  public long[] values() {
    long[] dense = values;
    if (dense == null) {
      long[] filled = new long[cells];
      forEachRun((from, end, value) -> Arrays.fill(filled, from, end, value));
      ones.clear();
      values = filled;
      dense = filled;
    }
    return dense;
  }

  /** Merges a value into one cell. */
  public void put(int cell, long value) {
    long[] dense = values();
    dense[cell] = summed ? dense[cell] + value : Math.max(dense[cell], value);
  }

  /** Merges the same value into each of the cells. */
  public void put(BitSet where, long value) {
    if (values == null && value == 1 && !(summed && ones.intersects(where))) {
      ones.or(where);
      return;
    }
    for (int from = where.nextSetBit(0); from >= 0; ) {
      int end = where.nextClearBit(from);
      long[] dense = values();
      for (int cell = from; cell < end; cell++) {
        dense[cell] = summed ? dense[cell] + value : Math.max(dense[cell], value);
      }
      from = where.nextSetBit(end);
    }
  }

  /** The cells that have a value. The set must not be changed. */
  public BitSet filled() {
    if (values == null) {
      return ones;
    }
    BitSet filled = new BitSet(cells);
    forEachRun((from, end, value) -> filled.set(from, end));
    return filled;
  }

  /** Merges in a function of each value of another column. */
  public void add(Column other, LongUnaryOperator function) {
    other.forEachRun(
        (from, end, value) -> {
          for (int cell = from; cell < end; cell++) {
            put(cell, function.applyAsLong(value));
          }
        });
  }

  /** Visits all cells that have a value, in order. */
  public void forEachRun(RunVisitor visitor) {
    long[] dense = values;
    if (dense == null) {
      for (int from = ones.nextSetBit(0); from >= 0; ) {
        int end = ones.nextClearBit(from);
        visitor.visit(from, end, 1);
        from = ones.nextSetBit(end);
      }
      return;
    }
    for (int from = 0, end; from < cells; from = end) {
      end = from + 1;
      while (end < cells && dense[end] == dense[from]) {
        end++;
      }
      if (dense[from] != 0) {
        visitor.visit(from, end, dense[from]);
      }
    }
  }

  /** How many cells have a value. */
  public long count() {
    long[] dense = values;
    return dense == null ? ones.cardinality() : Arrays.stream(dense).filter(v -> v != 0).count();
  }

  boolean isSummed() {
    return summed;
  }

  PartialTile.Column.Builder encode() {
    PartialTile.Column.Builder message = PartialTile.Column.newBuilder().setSummed(summed);
    int count = 0;
    for (int last = 0, from = next(0, true); from < cells; from = next(last, true)) {
      int end = next(from, false);
      message.addRuns(from - last).addRuns(end - from);
      count += end - from;
      last = end;
    }
    long[] dense = values;
    if (dense != null) {
      PackedLongs packed = PackedLongs.toWrite(dense, count);
      for (int i = 0, end = 0; i < message.getRunsCount(); i += 2) {
        int from = end + message.getRuns(i);
        end = from + message.getRuns(i + 1);
        packed.write(dense, from, end);
      }
      message.setValues(packed.bytes());
    }
    return message;
  }

  /** The next cell with or without a value, or the number of cells. */
  private int next(int from, boolean filled) {
    long[] dense = values;
    if (dense == null) {
      int cell = filled ? ones.nextSetBit(from) : ones.nextClearBit(from);
      return cell < 0 ? cells : cell;
    }
    int cell = from;
    while (cell < cells && (dense[cell] != 0) != filled) {
      cell++;
    }
    return cell;
  }

  void merge(PartialTile.Column other) {
    PackedLongs packed = PackedLongs.toRead(other.getValues());
    BitSet otherOnes = new BitSet();
    for (int i = 0, end = 0; i < other.getRunsCount(); i += 2) {
      int from = end + other.getRuns(i);
      end = from + other.getRuns(i + 1);
      if (packed.isAtEnd()) {
        otherOnes.set(from, end);
      } else {
        packed.mergeInto(values(), from, end, summed);
      }
    }
    put(otherOnes, 1);
  }
}
