package org.sightline.internal.kernel.covering;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Window;

/** Weighted cells, and the candidates that cover them, numbered from 0 in the order added. */
public final class Problem {
  private final Weights weights;
  private final Scratch scratch;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<Window> boxes = new ArrayList<>();
  private long entries;
  private long runs;
  // The encoded cell masks and the total weight of the candidate that is being built.
  private ByteBuffer pending = Scratch.allocate(Long.SIZE * Candidate.ENTRY_BYTES);
  private long pendingWeight;

  /** Creates a problem with no candidates. All of {@code weights} must already be set. */
  public Problem(Weights weights, Scratch scratch) {
    this.weights = weights;
    this.scratch = scratch;
  }

  /**
   * Adds the cells in the bit mask {@code cells} of one 64-cell word to the candidate that is being
   * built. For each candidate, {@code word} must strictly increase from call to call.
   */
  public void cover(int word, long cells) {
    long mask = cells & weights.nonZeroCells(word);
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
   * Finishes the candidate that {@link #cover} has built, and adds it to the problem.
   *
   * @param box the candidate's bounding box. Two candidates whose boxes do not intersect must have
   *     no cell in common.
   */
  public void addCandidate(Window box) {
    candidates.add(new Candidate(scratch.keep(pending.flip()), pendingWeight));
    boxes.add(pendingWeight > 0 ? box : Window.EMPTY);
    pending.clear();
    pendingWeight = 0;
  }

  /** Adds a candidate that covers {@code cells}, with an unlimited bounding box. */
  public void addCandidate(BitSet cells) {
    long[] masks = cells.toLongArray();
    for (int word = 0; word < masks.length; word++) {
      cover(word, masks[word]);
    }
    addCandidate(Window.EVERYWHERE);
  }

  /** Returns the number of candidates. */
  public int size() {
    return candidates.size();
  }

  /** Returns the numbers of the candidates that cover any weight. */
  int[] useful() {
    return IntStream.range(0, size()).filter(number -> candidate(number).weight() > 0).toArray();
  }

  Candidate candidate(int number) {
    return candidates.get(number);
  }

  double[] weightsOf(int[] numbers) {
    return Arrays.stream(numbers).mapToDouble(i -> (double) candidate(i).weight()).toArray();
  }

  List<Window> boxes() {
    return boxes;
  }

  Weights weights() {
    return weights;
  }

  /** Returns the total number of entries (non-zero 64-cell masks) in all candidates. */
  long entries() {
    return entries;
  }

  /** Returns the total number of runs of consecutive set bits in all candidates' masks. */
  long runs() {
    return runs;
  }

  /** Returns the weight of the union of the cells that the given candidates cover. */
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
