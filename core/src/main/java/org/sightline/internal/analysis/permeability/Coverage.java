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

/** The three states of the vegetation that the summary compares. */
enum Coverage {
  BARE("bare", "No vegetation"),
  OPAQUE("opaque", "Opaque vegetation"),
  PERMEABLE("permeable", "Permeable vegetation");

  private static final int HALF_BITS = 24;
  private static final String WEIGHTED_HIGH = "weighted_high";
  private static final String WEIGHTED_LOW = "weighted_low";

  private final String key;
  private final String label;

  Coverage(String key, String label) {
    this.key = key;
    this.label = label;
  }

  /**
   * Counts the areas of a tile that are seen in full and in part.
   *
   * @param always the value that the column has for a cell that is seen in every case
   */
  void count(MergedTile tile, Column timesSeen, long always) {
    tile.aggregates().count(key + "_full", tile.area(timesSeen, value -> value == always));
    tile.aggregates().count(key + "_part", tile.area(timesSeen, value -> value != always));
  }

  /**
   * Counts a tile's area times how often each cell is seen. The sum is exact, in two halves that
   * each fit a long.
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

  /** The square metres that are seen on average, from what {@link #countWeighted} has counted. */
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

  /** The shares of the reach that are fully visible, partly visible and hidden. */
  List<Figure> figures(Results results) {
    long all = SweepFigures.reachedArea(results);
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
