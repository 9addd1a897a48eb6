package org.sightline.internal.kernel.covering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sightline.internal.base.storage.AtOnce;

/**
 * Finds the {@link Prices} that go with a fractional choice. A cell that the shares cover less than
 * once keeps its weight as its price, and one that they cover more than once is granted. A ramp
 * lies between the two. Nothing is kept for a cell beyond the band that is being gone through.
 */
final class Pricing {
  /**
   * The share of a candidate that is surely chosen. It takes its cells past the end of any ramp.
   */
  static final double CERTAIN = 2;

  // Shares are added up as whole numbers, so that they come back to 0 exactly where no candidate
  // is.
  private static final int ONE = 1 << 16;
  // A word's cells, and the end of the last one.
  private static final int EDGES = Long.SIZE + 1;
  // The parts do not depend on the threads, since the order of a sum changes its rounding.
  private static final int MOST_PARTS = 8;
  private static final long LEAST_EFFORT_PER_PART = 1_000_000;
  private static final int NONE = -1;

  private final Problem problem;
  private final Weights weights;
  private final int threads;
  private final List<Part> parts = new ArrayList<>();

  /**
   * What one pass has found.
   *
   * @param prices for the candidates that were to be priced
   * @param covered by the fractional choice, where no cell counts more than once
   */
  record Pass(Prices prices, double covered) {}

  Pricing(Problem problem, int threads) {
    this.problem = problem;
    this.threads = threads;
    weights = problem.weights();
    int bands = weights.bands();
    int count = (int) Math.min(Math.min(bands, MOST_PARTS), 1 + effort() / LEAST_EFFORT_PER_PART);
    for (int part = 0; part < count; part++) {
      parts.add(new Part(part * bands / count, (part + 1) * bands / count));
    }
  }

  Problem problem() {
    return problem;
  }

  /** About how many steps a pass takes, each of a few nanoseconds. */
  long effort() {
    return problem.runs() + Math.min(problem.entries(), weights.words()) * (Long.SIZE / 4);
  }

  /**
   * Goes through all cells once.
   *
   * @param numbers of the candidates that take part
   * @param shares how much of each is chosen
   * @param priced how many of the first need a price
   * @param ramp its width in shares, at most 2. It has its middle at 1.
   */
  Pass price(int[] numbers, double[] shares, int priced, double ramp) {
    Candidate[] candidates =
        Arrays.stream(numbers).mapToObj(problem::candidate).toArray(Candidate[]::new);
    int[] whole = Arrays.stream(shares).mapToInt(share -> (int) Math.round(share * ONE)).toArray();
    int width = (int) (ramp * ONE);
    AtOnce.forEach(parts, threads, part -> part.run(candidates, whole, width));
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

  /** Some neighbouring bands, which one thread goes through. */
  private final class Part {
    private final int firstBand;
    private final int endBand;
    // At each edge in a band: by how much the cover changes, and what its word has granted before
    // it.
    private final int[] changes;
    private final double[] grants;
    private final boolean[] touched;
    private double granted;
    private double covered;
    // What each candidate cannot earn, since it was granted.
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
        for (long mask = candidate.mask(entry); mask != 0; mask = Runs.afterFirst(mask)) {
          changes[word * EDGES + Runs.start(mask)] += share;
          changes[word * EDGES + Runs.end(mask)] -= share;
        }
      }
    }

    private void grant(int firstWord, int width) {
      for (int word = 0; word < touched.length; word++) {
        int at = word * EDGES;
        grants[at + Long.SIZE] = 0;
        if (touched[word]) {
          if (weights.isEven(firstWord + word)) {
            grantEven(at, (double) weights.ofCell(firstWord + word, 0), width);
          } else {
            grantUneven(at, firstWord + word, width);
          }
          granted += grants[at + Long.SIZE];
          Arrays.fill(changes, at, at + EDGES, 0);
          touched[word] = false;
        }
      }
    }

    private void grantEven(int at, double weight, int width) {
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

    private void grantUneven(int at, int word, int width) {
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

    /** Returns the candidate's first entry beyond the band. */
    private int charge(Candidate candidate, int from, int firstWord, int position) {
      double sum = 0;
      int entry = from;
      for (int word;
          entry < candidate.entries() && (word = candidate.word(entry) - firstWord) < Weights.BAND;
          entry++) {
        int at = word * EDGES;
        if (grants[at + Long.SIZE] > 0) {
          for (long mask = candidate.mask(entry); mask != 0; mask = Runs.afterFirst(mask)) {
            sum += grants[at + Runs.end(mask)] - grants[at + Runs.start(mask)];
          }
        }
      }
      forgone[position] += sum;
      return entry;
    }

    /** For each band, a linked list of the candidates whose next entry lies in it. */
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
