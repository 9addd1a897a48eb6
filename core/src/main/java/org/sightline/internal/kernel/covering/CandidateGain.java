package org.sightline.internal.kernel.covering;

/** A candidate and the weight it would add. Sorts by greatest gain, then by lowest number. */
record CandidateGain(int candidate, long gain) implements Comparable<CandidateGain> {
  @Override
  public int compareTo(CandidateGain other) {
    return gain != other.gain
        ? Long.compare(other.gain, gain)
        : Integer.compare(candidate, other.candidate);
  }

  CandidateGain orBetter(CandidateGain other) {
    return other.compareTo(this) < 0 ? other : this;
  }
}
