package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.tasks.SweepFigures;
import org.sightline.proto.Figure;

/** Sums the area that sees turbines: in total, by distance band, and by number of tips seen. */
record ZtvSummary(Results results) {
  /** The name of the summary figure for the area that sees at least one tip. */
  static final String VISIBLE_AREA = "visible_area";

  // The prefixes of the counters' names.
  private static final String REACHED = "band_";
  private static final String SEEING = "seeing_";
  private static final int MAX_CLASSES = 10;

  /** A category in a chart: the cells that see from {@code min} to {@code max} turbine tips. */
  record CountClass(int min, int max) {
    String label() {
      return min == max ? Integer.toString(min) : min + " to " + max;
    }
  }

  /** Adds a merged tile's areas to the summary's counters. Call {@link Tips#addUp} first. */
  static void count(MergedTile tile) {
    Aggregates counts = tile.aggregates();
    CellAreas areas = tile.scene().grid().areas();
    Map<String, BitSet> seeing = new HashMap<>();
    for (SweepKind kind : SweepKind.of(tile.scene().job())) {
      seeing.put(CountLayer.nameOf(kind), tile.tally().sum(CountLayer.nameOf(kind)).filled());
    }
    DistanceBands.of(tile.scene())
        .divide(
            tile.window(),
            tile.tally().reached().filled(),
            (cells, band) -> {
              counts.count(REACHED + band, areas.of(tile.window(), cells));
              seeing.forEach(
                  (layer, all) -> {
                    BitSet own = (BitSet) all.clone();
                    own.and(cells);
                    counts.count(REACHED + band + layer, areas.of(tile.window(), own));
                  });
            });
    int width = classWidth(tile.scene().plan().getObserverCount());
    long[] byClass = new long[MAX_CLASSES];
    tile.tally()
        .sum(CountLayer.nameOf(SweepKind.TIP))
        .forEachRun(
            (from, end, tips) ->
                byClass[(int) (tips - 1) / width] += areas.ofRun(tile.window(), from, end));
    for (int i = 0; i < byClass.length; i++) {
      counts.count(SEEING + (i * width + 1), byClass[i]);
    }
  }

  private static int classWidth(int turbines) {
    return (turbines + MAX_CLASSES - 1) / MAX_CLASSES;
  }

  List<SweepKind> sweepKinds() {
    return SweepKind.of(results.scene().job());
  }

  /** Returns the distance bands from 0 to the last that has a cell within a turbine's radius. */
  IntStream bands() {
    int count = DistanceBands.of(results.scene()).count();
    int last = IntStream.range(0, count).filter(band -> reached(band) > 0).max().orElse(-1);
    return IntStream.rangeClosed(0, last);
  }

  List<CountClass> classes() {
    int turbines = results.eyes().size();
    int width = classWidth(turbines);
    return IntStream.iterate(1, least -> least <= turbines, least -> least + width)
        .mapToObj(least -> new CountClass(least, Math.min(turbines, least + width - 1)))
        .toList();
  }

  /**
   * Returns the area of a distance band that is within a turbine's radius. This method and {@code
   * seeing} return multiples of {@link CellAreas#unit}.
   */
  long reached(int band) {
    return results.count(REACHED + band);
  }

  long seeing(SweepKind kind, int band) {
    return results.count(REACHED + band + CountLayer.nameOf(kind));
  }

  long seeing(CountClass tips) {
    return results.count(SEEING + tips.min);
  }

  private long seeing(SweepKind kind) {
    return bands().mapToLong(band -> seeing(kind, band)).sum();
  }

  static String label(SweepKind kind) {
    return "Sees a "
        + (kind.isAtHub() ? "hub" : "tip")
        + (kind.isBare() ? ", over bare ground" : "");
  }

  List<Figure> figures() {
    Grid grid = results.scene().grid();
    long reached = SweepFigures.reachedArea(results);
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.of("turbines", "Turbines", results.eyes().size(), ""));
    figures.add(SweepFigures.reached(results));
    figures.add(
        Figures.share("visible_share", "Share that sees a tip", seeing(SweepKind.TIP), reached));
    for (SweepKind kind : sweepKinds()) {
      String name = (kind.isBare() ? "bare_" : "") + (kind.isAtHub() ? "hub_" : "") + VISIBLE_AREA;
      figures.add(Figures.area(name, label(kind), seeing(kind), grid));
    }
    DistanceBands rings = DistanceBands.of(results.scene());
    for (int band : bands().toArray()) {
      String from = Numbers.rounded(rings.end(band - 1), 4);
      String name = "band_" + from + "_" + Numbers.rounded(rings.end(band), 4) + "_area";
      String label = "Sees a tip, " + rings.label(band) + " away";
      figures.add(Figures.area(name, label, seeing(SweepKind.TIP, band), grid));
    }
    for (CountClass tips : classes()) {
      String name = "tips_" + tips.min + "_" + tips.max + "_area";
      String label = "Sees " + tips.label() + (tips.max == 1 ? " tip" : " tips");
      figures.add(Figures.area(name, label, seeing(tips), grid));
    }
    return figures;
  }
}
