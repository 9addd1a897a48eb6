package org.sightline.internal.kernel.covering;

import java.nio.ByteBuffer;
import org.sightline.internal.base.grid.BinarySearch;

/**
 * The cells that one candidate covers, as a sparse bit set. Each entry is the index of a 64-cell
 * word and its non-zero bit mask. Entries are sorted by word index.
 */
final class Candidate {
  static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private final ByteBuffer bytes;
  private final int entries;
  private final long weight;
  // The first and last 64-cell words are cached to avoid reading the buffer, which may be on disk.
  private final int firstWord;
  private final int lastWord;

  /** Wraps entries that are each encoded as a bit mask (a long) and then a word index (an int). */
  Candidate(ByteBuffer bytes, long weight) {
    this.bytes = bytes;
    this.weight = weight;
    entries = bytes.remaining() / ENTRY_BYTES;
    firstWord = entries == 0 ? 0 : word(0);
    lastWord = entries == 0 ? -1 : word(entries - 1);
  }

  int entries() {
    return entries;
  }

  long mask(int entry) {
    return bytes.getLong(entry * ENTRY_BYTES);
  }

  int word(int entry) {
    return bytes.getInt(entry * ENTRY_BYTES + Long.BYTES);
  }

  /** Returns the total weight of the cells that this candidate covers. */
  long weight() {
    return weight;
  }

  /**
   * Returns the index of the entry at which to start scanning for the 64-cell words from {@code
   * from}, inclusive, to {@code end}, exclusive. No earlier entry is in that range.
   */
  int firstEntryIn(int from, int end) {
    if (lastWord < from || firstWord >= end) {
      return entries;
    }
    return firstWord >= from
        ? 0
        : 1 + BinarySearch.lastMatch(0, entries - 1, entry -> word(entry) < from);
  }
}
