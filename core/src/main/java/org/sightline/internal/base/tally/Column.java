package org.sightline.internal.base.tally;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.wire.PartialTile;

/** A non-negative integer per cell of a tile, 0 for none. Merging takes the sum or the maximum. */
public final class Column {
  private final int cells;
  private final boolean summed;
  // The nonzero cells, tracked to avoid scanning the array. It becomes null once the array has been
  // exposed to callers, who may write to it.
  private @Nullable BitSet filled = new BitSet();
  // Null as long as every value is 0 or 1, because the set of nonzero cells then gives every value.
  private long @Nullable [] values;
  // Counts that belong to the values but have not yet been added to them. A column that counts
  // views gets most of its values this way, which is much faster than cell by cell.
  private @Nullable BitCounts pending;

  Column(int cells, boolean summed) {
    this.cells = cells;
    this.summed = summed;
  }

  /** Receives a run of equal-valued cells, from index {@code from} to {@code end} (exclusive). */
  @FunctionalInterface
  public interface RunVisitor {
    void visit(int from, int end, long value);
  }

  /** Returns the backing array, one value per cell, for callers to read and update in place. */
  public long[] values() {
    long[] dense = dense();
    filled = null;
    return dense;
  }

  private long[] dense() {
    if (values == null) {
      long[] ones = new long[cells];
      if (pending == null) {
        forEachRun((from, end, value) -> Arrays.fill(ones, from, end, value));
      }
      values = ones;
    }
    if (pending != null) {
      pending.addTo(values);
      pending = null;
    }
    return values;
  }

  /** Returns the up-to-date array of values, or null if every value is 0 or 1. */
  private long @Nullable [] denseIfNeeded() {
    return values == null && pending == null ? null : dense();
  }

  /** Merges {@code value} into one cell, by addition if this column sums, or else by maximum. */
  public void put(int cell, long value) {
    long[] dense = values();
    dense[cell] = summed ? dense[cell] + value : Math.max(dense[cell], value);
  }

  /** Merges {@code value}, which must not be 0, into each cell that is set in {@code where}. */
  public void put(BitSet where, long value) {
    if (where.isEmpty()) {
      return;
    }
    boolean allOnes = values == null && pending == null;
    if (summed && value == 1 && filled != null) {
      if (!allOnes || filled.intersects(where)) {
        count(where, allOnes ? filled : null);
      }
    } else if (!allOnes || value != 1) {
      long[] dense = dense();
      for (int from = where.nextSetBit(0), end; from >= 0; from = where.nextSetBit(end)) {
        end = where.nextClearBit(from);
        for (int cell = from; cell < end; cell++) {
          dense[cell] = summed ? dense[cell] + value : Math.max(dense[cell], value);
        }
      }
    }
    if (filled != null) {
      filled.or(where);
    }
  }

  /** Adds 1 to some cells. {@code ones} has all earlier values, unless the column has others. */
  private void count(BitSet where, @Nullable BitSet ones) {
    if (pending != null && pending.isFull()) {
      dense();
    }
    if (pending == null) {
      pending = new BitCounts(cells);
      if (ones != null) {
        pending.add(ones);
      }
    }
    pending.add(where);
  }

  /** Returns the cells with a nonzero value. The caller must not modify the set. */
  public BitSet filled() {
    if (filled != null) {
      return filled;
    }
    long[] dense = dense();
    long[] words = new long[(cells + Long.SIZE - 1) / Long.SIZE];
    for (int word = 0; word < words.length; word++) {
      words[word] = nonzeroBits(dense, word * Long.SIZE, Math.min(cells, (word + 1) * Long.SIZE));
    }
    return BitSet.valueOf(words);
  }

  private static long nonzeroBits(long[] dense, int from, int end) {
    long bits = 0;
    for (int cell = from; cell < end; cell++) {
      // No value is negative, so the sign bit of -value is 1 exactly for a nonzero value.
      bits |= -dense[cell] >>> (Long.SIZE - 1) << cell;
    }
    return bits;
  }

  /** Maps each nonzero value of {@code other}, and merges it into the same cell of this column. */
  public void add(Column other, LongUnaryOperator function) {
    other.forEachRun(
        (from, end, value) -> {
          for (int cell = from; cell < end; cell++) {
            put(cell, function.applyAsLong(value));
          }
        });
  }

  /** Visits the nonzero cells in index order, as runs of equal values. */
  public void forEachRun(RunVisitor visitor) {
    long[] dense = denseIfNeeded();
    BitSet where = filled();
    for (int from = where.nextSetBit(0), end; from >= 0; from = where.nextSetBit(end)) {
      end = where.nextClearBit(from);
      if (dense == null) {
        visitor.visit(from, end, 1);
      } else {
        visitEqualValues(dense, from, end, visitor);
      }
    }
  }

  private static void visitEqualValues(long[] dense, int first, int limit, RunVisitor visitor) {
    for (int from = first, end; from < limit; from = end) {
      end = from + 1;
      while (end < limit && dense[end] == dense[from]) {
        end++;
      }
      visitor.visit(from, end, dense[from]);
    }
  }

  /** Returns the number of cells with a nonzero value. */
  public long count() {
    return filled().cardinality();
  }

  boolean isSummed() {
    return summed;
  }

  PartialTile.Column.Builder encode() {
    PartialTile.Column.Builder message = PartialTile.Column.newBuilder().setSummed(summed);
    BitSet where = filled();
    RunLengths.encode(where, message::addRuns);
    if (values == null && pending != null && pending.fitsBytes()) {
      message.setValues(PackedLongs.pack(pending.toBytes(), where));
    } else if (values != null || pending != null) {
      message.setValues(PackedLongs.pack(dense(), where));
    }
    return message;
  }

  void merge(PartialTile.Column other) {
    PackedLongs packed = PackedLongs.toRead(other.getValues());
    boolean areOnes = packed.isAtEnd();
    BitSet where = new BitSet(cells);
    for (int i = 0, end = 0; i < other.getRunsCount(); i += 2) {
      int from = end + other.getRuns(i);
      end = from + other.getRuns(i + 1);
      where.set(from, end);
      if (!areOnes) {
        packed.mergeInto(dense(), from, end, summed);
      }
    }
    if (areOnes) {
      put(where, 1);
    } else if (filled != null) {
      filled.or(where);
    }
  }
}
