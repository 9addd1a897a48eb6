package org.sightline.internal.kernel.covering;

/**
 * A candidate with what it would add. The greater gain comes first, and of equal ones the earlier
 * candidate.
 */
record Offer(int candidate, long gain) implements Comparable<Offer> {
  @Override
  public int compareTo(Offer other) {
    return gain != other.gain
        ? Long.compare(other.gain, gain)
        : Integer.compare(candidate, other.candidate);
  }

  boolean beats(Offer other) {
    return compareTo(other) < 0;
  }
}
