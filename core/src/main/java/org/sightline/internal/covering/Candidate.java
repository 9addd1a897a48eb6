package org.sightline.internal.covering;

import java.nio.ByteBuffer;
import org.sightline.internal.grid.BinarySearch;

/**
 * The cells that one candidate covers: a mask for each word that has any, in the order of the
 * words.
 */
final class Candidate {
  static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private final ByteBuffer bytes;
  private final int entries;
  private final long weight;

  /**
   * Wraps the entries.
   *
   * @param bytes each entry's mask and then its word
   */
  Candidate(ByteBuffer bytes, long weight) {
    this.bytes = bytes;
    this.weight = weight;
    entries = bytes.remaining() / ENTRY_BYTES;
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

  /** The first entry of this word or a later one, or the number of entries if there is none. */
  int firstEntryFrom(int word) {
    return BinarySearch.lastMatch(0, entries, count -> count == 0 || word(count - 1) < word);
  }
}
