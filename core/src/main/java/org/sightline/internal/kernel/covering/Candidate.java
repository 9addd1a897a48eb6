package org.sightline.internal.kernel.covering;

import java.nio.ByteBuffer;
import org.sightline.internal.base.grid.BinarySearch;

/**
 * The cells that one candidate covers: a mask for each word that has any, in the order of the
 * words.
 */
final class Candidate {
  static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private final ByteBuffer bytes;
  private final int entries;
  private final long weight;
  // These spare a look at the bytes, which may be on the disk.
  private final int firstWord;
  private final int lastWord;

  /**
   * Wraps the entries.
   *
   * @param bytes each entry's mask and then its word
   */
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

  /** The weight of all that it covers. */
  long weight() {
    return weight;
  }

  /**
   * Where to begin going through the entries of a range of words. None before it lies in the range.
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
