package org.sightline.internal.analysis.total;

import java.util.BitSet;

/**
 * Decides where {@code --sectors auto} adds rays, and sums what all rays see. It halves the gap
 * between two rays for as long as their difference matters to the totals of a {@linkplain
 * CellGroups group} of cells. The totals follow the trapezoidal rule, so each ray stands for half
 * of the gap on either side of it.
 *
 * <p>Arrays of results have the layout of {@link CellGroups#SLOTS}. Every result is that of a whole
 * sector of the first {@link #SECTORS} rays, and angles are in such sectors. A group's arithmetic
 * involves no other group.
 */
final class RayRefiner {
  /** The number of evenly spaced rays that every cell casts first. */
  static final int SECTORS = 90;

  /**
   * How often a gap may be halved. The last halving gives half a degree, because narrow views into
   * the distance cause the largest errors in the volume, even with a ray for every degree.
   */
  private static final int MAX_HALVINGS = 3;

  // A gap is halved if its width times the difference across it exceeds this share of the totals.
  // The value is the largest that keeps the manual's accuracy, with a margin, in high mountains and
  // on a plain.
  private static final float TOLERANCE = 0.025f;

  // The weight of the squared differences across the adjacent gaps. Two rays may nearly agree by
  // chance where the view changes quickly, which their neighbours reveal.
  private static final float ADJACENT_WEIGHT = 0.5f;

  // Two rays that differ by less than this share of the totals get no ray between them, whatever
  // the adjacent gaps show.
  private static final float MIN_DIFFERENCE = 0.001f;

  // Differences in volume are measured against at least this depth of air, in metres, over the
  // visible area. Otherwise rounding errors would add rays where an eye on the ground sees no air.
  private static final double MIN_DEPTH = 0.01;

  /** Casts the rays that a refiner asks for. */
  interface Caster {
    /** Casts the ray at {@code sector} from {@code groups}, and stores their {@code results}. */
    void castAdded(double sector, BitSet groups, float[] results);
  }

  /** The angle between two adjacent rays, with the results of both. */
  private final class Gap {
    // The direction of the first ray, and how often a sector was halved to give this gap.
    final double sector;
    final int halvings;
    final float[] first;
    final float[] second;
    // The squared difference between the two rays, for each group that has cast both.
    final float[] differences = new float[groupCount];

    Gap(double sector, int halvings, float[] first, float[] second, BitSet among) {
      this.sector = sector;
      this.halvings = halvings;
      this.first = first;
      this.second = second;
      for (int group = among.nextSetBit(0); group >= 0; group = among.nextSetBit(group + 1)) {
        differences[group] = difference(first, second, group);
      }
    }
  }

  private final Caster caster;
  private final BitSet groups;
  private final int groupCount;
  private final Gap[] gaps = new Gap[SECTORS];
  private final double[] totals;
  // The factor that turns a cell's result into its weighted share of that cell's total.
  private final float[] scales;
  // The results of the latest added ray, for each number of halvings.
  private final float[][] middles;
  private final int[] addedRays;

  /**
   * Creates a refiner for {@code groups}, whose numbers are less than {@code groupCount}.
   *
   * @param results the results of each of the first {@link #SECTORS} rays, with 0 for voids
   */
  RayRefiner(float[][] results, int groupCount, BitSet groups, Caster caster) {
    this.caster = caster;
    this.groups = groups;
    this.groupCount = groupCount;
    int slots = groupCount * CellGroups.SLOTS;
    totals = new double[slots];
    scales = new float[slots];
    middles = new float[MAX_HALVINGS][slots];
    addedRays = new int[groupCount];
    for (float[] ray : results) {
      for (int slot = 0; slot < slots; slot++) {
        totals[slot] += ray[slot];
      }
    }
    groups.stream().forEach(this::setScales);
    for (int sector = 0; sector < SECTORS; sector++) {
      gaps[sector] = new Gap(sector, 0, results[sector], results[(sector + 1) % SECTORS], groups);
    }
  }

  /** Scales a group so that its squared differences are a mean over the cells that see anything. */
  private void setScales(int group) {
    int first = group * CellGroups.SLOTS;
    int seeing = 0;
    for (int slot = first; slot < first + CellGroups.WIDTH; slot++) {
      seeing += totals[slot] > 0 ? 1 : 0;
    }
    for (int slot = first; slot < first + CellGroups.WIDTH; slot++) {
      double area = totals[slot];
      if (area > 0) {
        double volume = Math.max(totals[slot + CellGroups.WIDTH], area * MIN_DEPTH);
        scales[slot] = (float) (1 / (area * Math.sqrt(seeing)));
        scales[slot + CellGroups.WIDTH] = (float) (1 / (volume * Math.sqrt(seeing)));
      }
    }
  }

  /** Adds the rays that are needed between the ray number {@code sector} and the next one. */
  void refine(int sector) {
    float[] adjacent = gaps[(sector + SECTORS - 1) % SECTORS].differences.clone();
    float[] next = gaps[(sector + 1) % SECTORS].differences;
    for (int group = 0; group < groupCount; group++) {
      adjacent[group] += next[group];
    }
    refine(gaps[sector], adjacent, groups);
  }

  private void refine(Gap gap, float[] adjacent, BitSet candidates) {
    float width = 1f / (1 << gap.halvings);
    BitSet chosen = choose(gap.differences, adjacent, TOLERANCE / width, candidates);
    if (chosen.isEmpty()) {
      return;
    }
    double sector = gap.sector + width / 2;
    float[] middle = middles[gap.halvings];
    caster.castAdded(sector, chosen, middle);
    for (int group = chosen.nextSetBit(0); group >= 0; group = chosen.nextSetBit(group + 1)) {
      addedRays[group]++;
      // The new ray takes over half of the gap, a quarter from each of the two rays around it.
      for (int i = 0, slot = group * CellGroups.SLOTS; i < CellGroups.SLOTS; i++, slot++) {
        totals[slot] += (2.0 * middle[slot] - gap.first[slot] - gap.second[slot]) * (width / 4);
      }
    }
    if (gap.halvings + 1 < MAX_HALVINGS) {
      Gap before = new Gap(gap.sector, gap.halvings + 1, gap.first, middle, chosen);
      Gap after = new Gap(sector, gap.halvings + 1, middle, gap.second, chosen);
      refine(before, after.differences, chosen);
      refine(after, before.differences, chosen);
    }
  }

  private static BitSet choose(
      float[] differences, float[] adjacent, float tolerance, BitSet among) {
    BitSet chosen = new BitSet(differences.length);
    for (int group = among.nextSetBit(0); group >= 0; group = among.nextSetBit(group + 1)) {
      if (differences[group] + ADJACENT_WEIGHT * adjacent[group] > tolerance * tolerance
          && differences[group] > MIN_DIFFERENCE * MIN_DIFFERENCE) {
        chosen.set(group);
      }
    }
    return chosen;
  }

  /**
   * Returns the squared difference between two rays, as a share of a cell's total. It is the sum
   * for area and volume, and the mean over the cells of {@code group}.
   */
  private float difference(float[] first, float[] second, int group) {
    float sum = 0;
    for (int i = 0, slot = group * CellGroups.SLOTS; i < CellGroups.SLOTS; i++, slot++) {
      float share = (first[slot] - second[slot]) * scales[slot];
      sum += share * share;
    }
    return sum;
  }

  /** Returns the area or the volume in {@code slot}, summed over all rays so far. */
  double total(int slot) {
    return totals[slot];
  }

  /** Returns the number of rays that each cell of {@code group} has cast so far. */
  int rays(int group) {
    return SECTORS + addedRays[group];
  }
}
