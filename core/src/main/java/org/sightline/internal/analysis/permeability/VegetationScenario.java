package org.sightline.internal.analysis.permeability;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.proto.Figure;

/** The three vegetation scenarios that the summary compares: none, opaque and permeable. */
enum VegetationScenario {
  BARE("bare", "No vegetation"),
  OPAQUE("opaque", "Opaque vegetation"),
  PERMEABLE("permeable", "Permeable vegetation");

  private static final int HALF_BITS = 24;
  private static final String WEIGHTED_HIGH = "weighted_high";
  private static final String WEIGHTED_LOW = "weighted_low";

  private final String key;
  private final String label;

  VegetationScenario(String key, String label) {
    this.key = key;
    this.label = label;
  }

  /**
   * Adds a tile's fully visible and partly visible areas to this scenario's counters.
   *
   * @param always the value of {@code timesSeen} for a cell that is visible in every simulation
   */
  void count(MergedTile tile, Column timesSeen, long always) {
    tile.aggregates().count(key + "_full", tile.area(timesSeen, value -> value == always));
    tile.aggregates().count(key + "_part", tile.area(timesSeen, value -> value != always));
  }

  /**
   * Adds up each cell's area times the number of simulations in which the cell is visible. The sum
   * is kept exact by splitting it into a high and a low part, each of which fits in a long.
   */
  static void countWeighted(MergedTile tile, Column timesSeen) {
    CellAreas areas = tile.scene().grid().areas();
    long[] halves = new long[2];
    timesSeen.forEachRun(
        (from, end, times) -> {
          long area = areas.ofRun(tile.window(), from, end);
          halves[0] += (area >> HALF_BITS) * times;
          halves[1] += (area & ((1 << HALF_BITS) - 1)) * times;
        });
    tile.aggregates().count(WEIGHTED_HIGH, halves[0] + (halves[1] >> HALF_BITS));
    tile.aggregates().count(WEIGHTED_LOW, halves[1] & ((1 << HALF_BITS) - 1));
  }

  /** Returns the expected visible area in square metres, from {@link #countWeighted}'s sums. */
  static double expectedArea(Results results, long always) {
    BigInteger sum =
        BigInteger.valueOf(results.count(WEIGHTED_HIGH))
            .shiftLeft(HALF_BITS)
            .add(BigInteger.valueOf(results.count(WEIGHTED_LOW)));
    return sum.doubleValue() / (double) always * results.scene().grid().areas().unit();
  }

  long areaWithAnyChance(Results results) {
    return results.count(key + "_full") + results.count(key + "_part");
  }

  /**
   * Returns the fully visible, partly visible and hidden shares of the area in range, or of the
   * region.
   */
  List<Figure> figures(Results results) {
    long all = SweepFigures.wholeArea(results);
    long full = results.count(key + "_full");
    long part = results.count(key + "_part");
    return List.of(
        share("Fully visible", full, all),
        share("Partly visible", part, all),
        share("Hidden", all - full - part, all));
  }

  private Figure share(String column, long part, long all) {
    String state = column.toLowerCase(Locale.ROOT);
    return Figures.share(key + "_" + state.replace(' ', '_'), label + ": " + state, part, all)
        .toBuilder()
        .setTableRow(label)
        .setTableColumn(column)
        .build();
  }
}
