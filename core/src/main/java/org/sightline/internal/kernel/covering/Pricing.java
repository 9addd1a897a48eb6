package org.sightline.internal.kernel.covering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.storage.Concurrently;

/**
 * Computes the Lagrangian {@link Prices} for a fractional choice, in which each candidate has a
 * share from 0 to 1.
 *
 * <p>A cell's coverage is the sum of the shares of the candidates that cover it. If the coverage is
 * well below 1, the cell's price is its whole weight. If it is well above 1, the price is 0 and the
 * weight is granted (counted in the bound for any choice). A linear ramp joins the two cases. Cells
 * are processed a {@linkplain Weights#BAND band} at a time, and per-cell state is stored only for
 * the current band.
 */
final class Pricing {
  /**
   * The share (chosen fraction, normally 0 to 1) of a candidate that must be chosen. It is large
   * enough that the candidate's cells always get a price of 0, and so add nothing to the value of
   * other candidates.
   */
  static final double CERTAIN = 2;

  // The fixed-point form of 1. The candidates' chosen fractions are summed as integers, so that the
  // running sum returns to exactly 0 at cells that no candidate covers.
  private static final int ONE = 1 << 16;
  // The number of cell boundaries in a 64-cell word, including both ends.
  private static final int EDGES = Long.SIZE + 1;
  // The maximum number of parts into which the cells are split for parallel work. The split ignores
  // the thread count, because the order of summation affects rounding, and so the result.
  private static final int MAX_PARTS = 8;
  private static final long MIN_EFFORT_PER_PART = 1_000_000;
  private static final int NONE = -1;

  private final Problem problem;
  private final Weights weights;
  private final int threads;
  private final List<Part> parts = new ArrayList<>();

  /**
   * The result of one pass over the cells.
   *
   * @param prices the Lagrangian prices of the cells, summed for each candidate that the caller
   *     named
   * @param covered the weight that the fractional choice covers, with each cell's coverage capped
   *     at 1
   */
  record Pass(Prices prices, double covered) {}

  Pricing(Problem problem, int threads) {
    this.problem = problem;
    this.threads = threads;
    weights = problem.weights();
    int bands = weights.bands();
    int count = (int) Math.min(Math.min(bands, MAX_PARTS), 1 + effort() / MIN_EFFORT_PER_PART);
    for (int part = 0; part < count; part++) {
      parts.add(new Part(part * bands / count, (part + 1) * bands / count));
    }
  }

  Problem problem() {
    return problem;
  }

  /** Estimates the operations, of a few nanoseconds each, in one pass over the cells. */
  long effort() {
    return problem.runs() + Math.min(problem.entries(), weights.words()) * (Long.SIZE / 4);
  }

  /**
   * Computes the prices for a fractional choice, in one pass over all cells.
   *
   * @param numbers the numbers of the candidates to include
   * @param shares the chosen fraction of each of those candidates
   * @param priced how many candidates, from the start of {@code numbers}, need their earnings (the
   *     sum of their cells' prices) computed
   * @param ramp the width, at most 2, of the range of a cell's coverage (the sum of its candidates'
   *     shares) over which its price falls from its weight to 0. The range is centred on 1.
   */
  Pass price(int[] numbers, double[] shares, int priced, double ramp) {
    Candidate[] candidates =
        Arrays.stream(numbers).mapToObj(problem::candidate).toArray(Candidate[]::new);
    int[] whole = Arrays.stream(shares).mapToInt(share -> (int) Math.round(share * ONE)).toArray();
    int width = (int) (ramp * ONE);
    Concurrently.forEach(parts, threads, part -> part.run(candidates, whole, width));
    double granted = 0;
    double covered = 0;
    double[] earnings = new double[priced];
    Arrays.setAll(earnings, i -> (double) candidates[i].weight());
    for (Part part : parts) {
      granted += part.granted / width;
      covered += part.covered / ONE;
      Arrays.setAll(earnings, i -> Math.max(0, earnings[i] - part.forgone[i] / width));
    }
    return new Pass(new Prices(granted, earnings), covered);
  }

  /** A range of consecutive {@linkplain Weights#BAND bands} of cells, processed by one thread. */
  private final class Part {
    private final int firstBand;
    private final int endBand;
    // For each boundary between the cells being processed: the change in the summed fractions of
    // the candidates that cover them, and the granted weight (weight less price, see Prices) of the
    // preceding cells in the same 64-cell word.
    private final int[] changes;
    private final double[] grants;
    private final boolean[] touched;
    private double granted;
    private double covered;
    // For each candidate, the amount by which its cells' weights exceed their prices (see Prices).
    // Subtracting it from the candidate's weight gives the sum of those prices.
    private double[] forgone = {};

    Part(int firstBand, int endBand) {
      this.firstBand = firstBand;
      this.endBand = endBand;
      touched = new boolean[Math.min(Weights.BAND, weights.words())];
      changes = new int[touched.length * EDGES];
      grants = new double[changes.length];
    }

    void run(Candidate[] candidates, int[] shares, int width) {
      granted = 0;
      covered = 0;
      forgone = new double[candidates.length];
      Queues queues = new Queues(candidates);
      for (int band = firstBand; band < endBand; band++) {
        int first = band * Weights.BAND;
        for (int i = queues.heads[band - firstBand]; i != NONE; i = queues.links[i]) {
          if (shares[i] > 0) {
            spread(candidates[i], queues.entries[i], first, shares[i]);
          }
        }
        grant(first, width);
        for (int i = queues.heads[band - firstBand], next; i != NONE; i = next) {
          next = queues.links[i];
          queues.add(i, charge(candidates[i], queues.entries[i], first, i));
        }
      }
    }

    private void spread(Candidate candidate, int from, int firstWord, int share) {
      for (int entry = from, word;
          entry < candidate.entries() && (word = candidate.word(entry) - firstWord) < Weights.BAND;
          entry++) {
        touched[word] = true;
        for (long mask = candidate.mask(entry); mask != 0; mask = BitRuns.afterFirst(mask)) {
          changes[word * EDGES + BitRuns.start(mask)] += share;
          changes[word * EDGES + BitRuns.end(mask)] -= share;
        }
      }
    }

    private void grant(int firstWord, int width) {
      for (int word = 0; word < touched.length; word++) {
        int at = word * EDGES;
        grants[at + Long.SIZE] = 0;
        if (touched[word]) {
          if (weights.isUniform(firstWord + word)) {
            grantUniform(at, (double) weights.ofCell(firstWord + word, 0), width);
          } else {
            grantNonUniform(at, firstWord + word, width);
          }
          granted += grants[at + Long.SIZE];
          Arrays.fill(changes, at, at + EDGES, 0);
          touched[word] = false;
        }
      }
    }

    private void grantUniform(int at, double weight, int width) {
      int foot = ONE - width / 2;
      int cover = 0;
      int sum = 0;
      int once = 0;
      for (int cell = at; cell < at + Long.SIZE; cell++) {
        cover += changes[cell];
        sum += Math.min(width, Math.max(0, cover - foot));
        once += Math.min(ONE, cover);
        grants[cell + 1] = weight * sum;
      }
      covered += weight * once;
    }

    private void grantNonUniform(int at, int word, int width) {
      int foot = ONE - width / 2;
      int cover = 0;
      double sum = 0;
      double once = 0;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        double weight = (double) weights.ofCell(word, bit);
        cover += changes[at + bit];
        sum += weight * Math.min(width, Math.max(0, cover - foot));
        once += weight * Math.min(ONE, cover);
        grants[at + bit + 1] = sum;
      }
      covered += once;
    }

    /**
     * Adds to {@link #forgone} the weight less the price of each of a candidate's cells in the
     * current {@linkplain Weights#BAND band} of cells. Returns the index of the candidate's first
     * 64-cell mask beyond the band.
     */
    private int charge(Candidate candidate, int from, int firstWord, int position) {
      double sum = 0;
      int entry = from;
      for (int word;
          entry < candidate.entries() && (word = candidate.word(entry) - firstWord) < Weights.BAND;
          entry++) {
        int at = word * EDGES;
        if (grants[at + Long.SIZE] > 0) {
          for (long mask = candidate.mask(entry); mask != 0; mask = BitRuns.afterFirst(mask)) {
            sum += grants[at + BitRuns.end(mask)] - grants[at + BitRuns.start(mask)];
          }
        }
      }
      forgone[position] += sum;
      return entry;
    }

    /**
     * For each {@linkplain Weights#BAND band} of cells, a linked list of the candidates whose next
     * unprocessed cells lie in it.
     */
    private final class Queues {
      final Candidate[] candidates;
      final int[] heads = new int[endBand - firstBand];
      final int[] links;
      final int[] entries;

      Queues(Candidate[] candidates) {
        this.candidates = candidates;
        links = new int[candidates.length];
        entries = new int[candidates.length];
        Arrays.fill(heads, NONE);
        for (int i = 0; i < candidates.length; i++) {
          add(i, candidates[i].firstEntryIn(firstBand * Weights.BAND, endBand * Weights.BAND));
        }
      }

      void add(int position, int entry) {
        Candidate candidate = candidates[position];
        int band = entry < candidate.entries() ? candidate.word(entry) / Weights.BAND : endBand;
        if (band < endBand) {
          entries[position] = entry;
          links[position] = heads[band - firstBand];
          heads[band - firstBand] = position;
        }
      }
    }
  }
}
