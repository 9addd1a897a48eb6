package org.sightline.internal.kernel.covering;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Window;

/**
 * Weighted cells, and the candidates that cover them. Candidates are numbered from 0 as they are
 * added.
 */
public final class Problem {
  private final Weights weights;
  private final Scratch scratch;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<Window> boxes = new ArrayList<>();
  private long entries;
  private long runs;
  // Of the candidate that is being added.
  private ByteBuffer pending = Scratch.allocate(Long.SIZE * Candidate.ENTRY_BYTES);
  private long pendingWeight;

  /** A problem without candidates. The weights must be complete. */
  public Problem(Weights weights, Scratch scratch) {
    this.weights = weights;
    this.scratch = scratch;
  }

  /**
   * Has the next candidate cover some cells of a word. Its words must come in rising order, each
   * once.
   */
  public void cover(int word, long cells) {
    long mask = cells & weights.wanted(word);
    if (mask == 0) {
      return;
    }
    if (!pending.hasRemaining()) {
      pending = Scratch.allocate(Math.multiplyExact(2, pending.capacity())).put(pending.flip());
    }
    pending.putLong(mask).putInt(word);
    pendingWeight += weights.of(word, mask);
    entries++;
    runs += Long.bitCount(mask & ~(mask << 1));
  }

  /**
   * Completes the next candidate.
   *
   * @param box where it lies. Two candidates whose boxes do not meet must have no cell in common.
   */
  public void addCandidate(Window box) {
    candidates.add(new Candidate(scratch.keep(pending.flip()), pendingWeight));
    boxes.add(pendingWeight > 0 ? box : Window.EMPTY);
    pending.clear();
    pendingWeight = 0;
  }

  /** Adds a candidate that covers the cells with these numbers, and may lie anywhere. */
  public void addCandidate(BitSet cells) {
    long[] masks = cells.toLongArray();
    for (int word = 0; word < masks.length; word++) {
      cover(word, masks[word]);
    }
    addCandidate(Window.EVERYWHERE);
  }

  /** How many candidates there are. */
  public int size() {
    return candidates.size();
  }

  /** The numbers of the candidates that cover anything. */
  int[] useful() {
    return IntStream.range(0, size()).filter(number -> candidate(number).weight() > 0).toArray();
  }

  Candidate candidate(int number) {
    return candidates.get(number);
  }

  List<Window> boxes() {
    return boxes;
  }

  Weights weights() {
    return weights;
  }

  /** The entries of all candidates. */
  long entries() {
    return entries;
  }

  /** The runs of neighbouring cells in all those entries. */
  long runs() {
    return runs;
  }

  /** The weight that some candidates cover together. */
  long covered(int[] numbers) {
    long[] covered = new long[weights.words()];
    for (int number : numbers) {
      Candidate candidate = candidate(number);
      for (int entry = 0; entry < candidate.entries(); entry++) {
        covered[candidate.word(entry)] |= candidate.mask(entry);
      }
    }
    long sum = 0;
    for (int word = 0; word < covered.length; word++) {
      sum += weights.of(word, covered[word]);
    }
    return sum;
  }
}
