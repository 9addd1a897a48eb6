package org.sightline.internal.spi.sets;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import org.sightline.internal.base.tally.Column;

/**
 * Finds, for each cell of a tile, the set of observers that see it, and encodes the distinct sets.
 * The encoding is the set's size, then the differences (steps) between successive observer indexes,
 * most of which take one byte.
 *
 * <p>Protobuf's varints are not used because encoded sets must sort by size and then by members.
 */
final class CellSets {
  private static final int MAX_SHORT_STEP = Byte.MAX_VALUE;

  // For each cell, the position of its set among the tile's sets. Position 0 is the empty set.
  private final int[] positions;
  // Maps each eye's index to the cells that the eye sees.
  private final SortedMap<Integer, Column> masks;
  private final BitSet firstCells = new BitSet();
  private final int[] members;
  private final int[] lengths;

  /** Finds the distinct sets in a tile, given the cells that each eye sees, by eye index. */
  CellSets(int cells, SortedMap<Integer, Column> masks) {
    this.masks = masks;
    positions = partition(cells, masks.values());
    int count = 1 + Arrays.stream(positions).max().orElse(0);
    BitSet met = new BitSet();
    for (int cell = 0; cell < cells; cell++) {
      firstCells.set(cell, !met.get(positions[cell]));
      met.set(positions[cell]);
    }
    members = new int[count];
    lengths = new int[count];
    Arrays.fill(lengths, Integer.BYTES);
    forEachStep(
        (set, step) -> {
          members[set]++;
          lengths[set] += step > MAX_SHORT_STEP ? Integer.BYTES : 1;
        });
  }

  /**
   * Returns a group number for each cell. Cells seen by the same eyes share a number, and unseen
   * cells get 0. Each eye's mask of visible cells in turn splits every group into the cells inside
   * and outside the mask.
   */
  private static int[] partition(int cells, Collection<Column> masks) {
    int[] groups = new int[cells];
    // A group is the cells seen by the same eyes so far. This maps each group to the new group for
    // those of its cells that the current eye sees. Group numbers from count[0] upward are unused.
    int[] split = new int[2 * cells + 2];
    int[] count = {1};
    for (Column mask : masks) {
      int firstNew = count[0];
      mask.forEachRun(
          (from, end, value) -> {
            for (int cell = from; cell < end; cell++) {
              if (split[groups[cell]] < firstNew) {
                split[groups[cell]] = count[0]++;
              }
              groups[cell] = split[groups[cell]];
            }
          });
      if (count[0] > cells + 1) {
        count[0] = closeGaps(groups, split);
      }
    }
    closeGaps(groups, split);
    return groups;
  }

  /** Renumbers the non-empty groups consecutively from 1, and returns the next free number. */
  private static int closeGaps(int[] groups, int[] scratch) {
    Arrays.fill(scratch, 0);
    int next = 1;
    for (int cell = 0; cell < groups.length; cell++) {
      if (groups[cell] != 0 && scratch[groups[cell]] == 0) {
        scratch[groups[cell]] = next++;
      }
      groups[cell] = scratch[groups[cell]];
    }
    Arrays.fill(scratch, 0);
    return next;
  }

  private interface StepVisitor {
    void visit(int set, int step);
  }

  private void forEachStep(StepVisitor visitor) {
    int[] last = new int[members.length];
    masks.forEach(
        (eye, mask) ->
            mask.forEachRun(
                (from, end, value) -> {
                  for (int cell = from; cell < end; cell++) {
                    if (firstCells.get(cell)) {
                      visitor.visit(positions[cell], eye - last[positions[cell]]);
                      last[positions[cell]] = eye;
                    }
                  }
                }));
  }

  /** Returns the number of distinct sets of observers in the tile, including the empty set. */
  int count() {
    return members.length;
  }

  /** Returns the total size in bytes of the encoded sets, excluding object overhead. */
  long bytes() {
    return Arrays.stream(lengths).asLongStream().sum();
  }

  int positionOf(int cell) {
    return positions[cell];
  }

  /** Returns the encoded sets. {@link #positionOf} gives the index of a cell's set in the list. */
  List<ByteString> encode() {
    byte[][] sets = new byte[count()][];
    int[] filled = new int[count()];
    Arrays.setAll(sets, set -> ByteBuffer.allocate(lengths[set]).putInt(members[set]).array());
    Arrays.fill(filled, Integer.BYTES);
    forEachStep(
        (set, step) -> {
          if (step > MAX_SHORT_STEP) {
            ByteBuffer.wrap(sets[set]).putInt(filled[set], step | Integer.MIN_VALUE);
            filled[set] += Integer.BYTES;
          } else {
            sets[set][filled[set]++] = (byte) step;
          }
        });
    return Arrays.stream(sets).map(UnsafeByteOperations::unsafeWrap).toList();
  }

  /** Returns the indexes of the eyes in an encoded set, in rising order. */
  static int[] decode(ByteString set) {
    ByteBuffer bytes = set.asReadOnlyByteBuffer();
    int[] eyes = new int[bytes.getInt()];
    for (int i = 0, eye = 0; i < eyes.length; i++) {
      eye += bytes.get(bytes.position()) < 0 ? bytes.getInt() & Integer.MAX_VALUE : bytes.get();
      eyes[i] = eye;
    }
    return eyes;
  }
}
