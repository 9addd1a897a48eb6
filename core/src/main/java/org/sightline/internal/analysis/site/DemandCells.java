package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.covering.Scratch;
import org.sightline.internal.kernel.covering.Weights;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SightOptions;

/**
 * The demand that no existing site sees, as the weights of a covering problem. Only blocks within a
 * candidate's reach have words.
 */
final class DemandCells {
  // For each word: its weights, a view, the voids, the existing sites' view, and the counts of
  // those chosen.
  private static final double BYTES_PER_WORD = 11 * Long.BYTES;
  // Its eye, its view's place, and its prices.
  private static final double BYTES_PER_CANDIDATE = 700;
  private static final int NO_WORDS = -1;

  private final int[] firstWords;
  private final Weights weights;
  private final AtomicLong total = new AtomicLong();
  private final AtomicLong overVoids = new AtomicLong();
  private final AtomicLong seenAlready = new AtomicLong();

  DemandCells(
      Scene scene, List<Eye> candidates, BlockCells voids, BlockCells existing, Scratch scratch) {
    DemandPlan plan = SiteAnalysis.detailsOf(scene.plan()).getDemand();
    Demand demand = new Demand(plan, scene.terrain());
    List<Window> blocks = scene.grid().bounds().split(BlockCells.SIDE);
    BitSet reached = blocksReached(scene.grid(), candidates);
    firstWords = new int[blocks.size()];
    int words = 0;
    for (int block = 0; block < firstWords.length; block++) {
      firstWords[block] = reached.get(block) ? words : NO_WORDS;
      words += reached.get(block) ? BlockCells.WORDS : 0;
    }
    weights = new Weights(words, scratch);
    scene
        .terrain()
        .readAtOnce(
            IntStream.range(0, blocks.size()).boxed().toList(),
            block ->
                weigh(
                    block,
                    blocks.get(block),
                    demand.read(blocks.get(block)),
                    plan.getUnit(),
                    voids,
                    existing));
  }

  private static BitSet blocksReached(Grid grid, List<Eye> eyes) {
    Window all = grid.bounds().inSquaresOf(BlockCells.SIDE);
    BitSet reached = new BitSet();
    for (Eye eye : eyes) {
      Window own = Window.of(eye.getExtent()).inSquaresOf(BlockCells.SIDE);
      for (int row = own.row(); row < own.endRow(); row++) {
        reached.set(all.index(own.column(), row), all.index(own.endColumn(), row));
      }
    }
    return reached;
  }

  /** Refuses a job whose choice one worker could not hold, before any of its work is done. */
  static void requireRoom(PlanDraft draft) {
    requireRoom(
        draft, blocksReached(draft.grid(), draft.eyes()).cardinality(), draft.eyes().size());
  }

  /**
   * Refuses, before any candidate is sought, a job for which the reach of a single one is too much.
   */
  static void requireRoomForOne(PlanDraft draft) {
    Grid grid = draft.grid();
    SightOptions sight = draft.job().getSight();
    if (!sight.hasAzimuthFrom() && !sight.hasAzimuthTo()) {
      double radius = sight.hasRadius() ? sight.getRadius() : Double.POSITIVE_INFINITY;
      // One in a corner reaches the least.
      Window least =
          Window.covering(0, 0, radius / grid.typicalCellWidth(), radius / grid.typicalCellHeight())
              .intersection(grid.bounds());
      requireRoom(draft, least.inSquaresOf(BlockCells.SIDE).area(), 0);
    }
  }

  /** The number of candidates is 0 if they have not been found yet. */
  private static void requireRoom(PlanDraft draft, long blocks, int candidates) {
    double words = (double) BlockCells.WORDS * (double) blocks;
    double bytes = BYTES_PER_WORD * words + BYTES_PER_CANDIDATE * candidates;
    String work =
        "Choosing sites"
            + (candidates > 0 ? " among " + Numbers.counted(candidates, "candidate") : "")
            + " over "
            + Numbers.readable(words * Long.SIZE)
            + " cells";
    require(
        words < Integer.MAX_VALUE,
        work + " is too large a problem for the single worker that solves it. Give a smaller DEM, or a larger --cell-size.");
    if (bytes > (double) draft.resources().usableBytes()) {
      throw draft
          .resources()
          .tooLarge(work, bytes, "Give a smaller DEM, a larger --cell-size or fewer candidates");
    }
  }

  private void weigh(
      int block,
      Window window,
      double[] amounts,
      double unit,
      BlockCells voids,
      BlockCells existing) {
    long[] cells = new long[BlockCells.SIDE * Long.SIZE];
    for (int strip = 0; strip < BlockCells.STRIPS; strip++) {
      int width = Math.min(Long.SIZE, window.width() - strip * Long.SIZE);
      long onTerrain = 0;
      long onVoids = 0;
      long seen = 0;
      Arrays.fill(cells, 0);
      for (int row = 0; width > 0 && row < window.height(); row++) {
        int word = strip * BlockCells.SIDE + row;
        onTerrain +=
            round(
                amounts,
                row * window.width() + strip * Long.SIZE,
                width,
                unit,
                cells,
                row * Long.SIZE);
        onVoids += take(cells, row * Long.SIZE, voids.get(block, word));
        seen += take(cells, row * Long.SIZE, existing.get(block, word));
      }
      total.addAndGet(onTerrain - onVoids);
      overVoids.addAndGet(onVoids);
      seenAlready.addAndGet(seen);
      if (firstWords[block] != NO_WORDS) {
        weights.set(firstWords[block] / Weights.BAND + strip, cells);
      }
    }
  }

  /** Turns amounts into weights, and returns their sum. The least amount still weighs something. */
  private static long round(
      double[] amounts, int from, int count, double unit, long[] weights, int to) {
    long sum = 0;
    double amount = 0;
    long weight = 0;
    for (int i = 0; i < count; i++) {
      if (amounts[from + i] != amount) {
        amount = amounts[from + i];
        weight = amount > 0 ? Math.max(1, Math.round(amount / unit)) : 0;
      }
      weights[to + i] = weight;
      sum += weight;
    }
    return sum;
  }

  /** Sets the weights of some cells of a word to 0, and returns what they were together. */
  private static long take(long[] weights, int from, long cells) {
    long sum = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      sum += weights[from + Long.numberOfTrailingZeros(left)];
      weights[from + Long.numberOfTrailingZeros(left)] = 0;
    }
    return sum;
  }

  Weights weights() {
    return weights;
  }

  /** The problem's number for a word of a block that a candidate reaches. */
  int numberOf(int block, int word) {
    return firstWords[block] + word;
  }

  /** All the demand on the terrain. */
  long total() {
    return total.get();
  }

  long overVoids() {
    return overVoids.get();
  }

  /** What the existing sites see. */
  long seenAlready() {
    return seenAlready.get();
  }
}
