package org.sightline.internal.kernel.covering;

/**
 * A candidate and the weight that it would add to a selection. Instances sort by descending gain,
 * and then by ascending candidate number.
 */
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
