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
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SightOptions;

/**
 * The demand that no existing site sees, as the cell weights of a set covering problem. Demand is
 * the value of seeing a cell. Cells are grouped in words of 64, which are allocated only for the
 * square blocks of the grid within range of a candidate site.
 */
final class DemandCells {
  // The memory for each group of 64 cells: their demand weights, one candidate's viewshed, the
  // voids, the existing sites' viewshed, and the counts of chosen sites that see each cell.
  private static final double BYTES_PER_WORD = 11 * Long.BYTES;
  // A candidate's memory: its Eye, its viewshed's location, and the solver's Lagrangian prices.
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
    Demand demand = new Demand(plan, scene.terrain(), scene.region());
    List<Window> blocks = scene.grid().bounds().split(BlockCells.SIDE);
    BitSet reached = blocksReached(scene.grid(), candidates, scene.region());
    firstWords = new int[blocks.size()];
    int words = 0;
    for (int block = 0; block < firstWords.length; block++) {
      firstWords[block] = reached.get(block) ? words : NO_WORDS;
      words += reached.get(block) ? BlockCells.WORDS : 0;
    }
    weights = new Weights(words, scratch);
    TerrainReader terrain = scene.terrain();
    terrain.readConcurrently(
        IntStream.range(0, blocks.size()).boxed().toList(),
        block -> {
          Window window = blocks.get(block);
          if (reached.get(block) || scene.region().touches(window)) {
            weigh(block, window, demand.read(window), plan.getUnit(), voids, existing);
          }
        });
  }

  private static BitSet blocksReached(Grid grid, List<Eye> eyes, Region region) {
    Window all = grid.bounds().inSquaresOf(BlockCells.SIDE);
    BitSet reached = new BitSet();
    for (Eye eye : eyes) {
      Window own =
          Window.of(eye.getExtent()).intersection(region.box()).inSquaresOf(BlockCells.SIDE);
      for (int row = own.row(); row < own.endRow(); row++) {
        reached.set(all.index(own.column(), row), all.index(own.endColumn(), row));
      }
    }
    return reached;
  }

  /** Throws during planning if choosing the sites would not fit in one worker's memory. */
  static void requireRoom(PlanDraft draft) {
    requireRoom(
        draft,
        blocksReached(draft.grid(), draft.eyes(), draft.region()).cardinality(),
        draft.eyes().size());
  }

  /** Throws before the search for candidates if even one would not fit in a worker's memory. */
  static void requireRoomForOne(PlanDraft draft) {
    Grid grid = draft.grid();
    SightOptions sight = draft.job().getSight();
    if (!draft.region().isGiven() && !sight.hasAzimuthFrom() && !sight.hasAzimuthTo()) {
      double radius = sight.hasRadius() ? sight.getRadius() : Double.POSITIVE_INFINITY;
      // A candidate in a corner of the grid has the fewest cells in range, so it gives a lower
      // bound on the memory needed.
      Window least =
          Window.covering(0, 0, radius / grid.typicalCellWidth(), radius / grid.typicalCellHeight())
              .intersection(grid.bounds());
      requireRoom(draft, least.inSquaresOf(BlockCells.SIDE).area(), 0);
    }
  }

  /** Checks the memory for choosing sites. {@code candidates} is 0 if none are generated yet. */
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
        work
            + " is too large a problem for the single worker that solves it. Give a smaller DEM, or a larger --cell-size.");
    String remedy = "Give a smaller DEM, a larger --cell-size or fewer candidates";
    draft.resources().requireRoom(work, bytes, remedy);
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
        int from = row * window.width() + strip * Long.SIZE;
        onTerrain += round(amounts, from, width, unit, cells, row * Long.SIZE);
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

  /** Rounds demand to multiples of {@code unit}, at least 1 if positive. Returns the sum. */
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

  /** Zeroes the weights of the cells in a bit mask, and returns their former sum. */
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

  /**
   * Converts the index of a word (64 cells) within a square block of the grid to its index in the
   * whole set covering problem. The block must be within range of some candidate site, because the
   * problem omits other blocks.
   */
  int numberOf(int block, int word) {
    return firstWords[block] + word;
  }

  /** Returns the total weight of the demand, excluding demand on voids. */
  long total() {
    return total.get();
  }

  long overVoids() {
    return overVoids.get();
  }

  /** Returns the weight of the demand that the existing sites see. */
  long seenAlready() {
    return seenAlready.get();
  }
}
