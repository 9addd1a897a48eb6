package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.sightline.internal.spi.analysis.Scene;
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

  /**
   * A category in a chart: the cells that see from {@code min} to {@code max} tips or samples.
   *
   * @param figure the name of its area in the summary
   */
  record CountClass(int min, int max, String label, String figure) {}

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
    List<CountClass> classes = classesOf(tile.scene());
    int[] maxima = classes.stream().mapToInt(CountClass::max).toArray();
    long[] byClass = new long[maxima.length];
    tile.tally()
        .sum(CountLayer.nameOf(SweepKind.TIP))
        .forEachRun(
            (from, end, tips) -> {
              int found = Arrays.binarySearch(maxima, (int) tips);
              byClass[found < 0 ? -found - 1 : found] += areas.ofRun(tile.window(), from, end);
            });
    for (int i = 0; i < byClass.length; i++) {
      counts.count(SEEING + classes.get(i).min, byClass[i]);
    }
  }

  /** Returns classes of equal width: in tips for turbines, and in percent for a development. */
  private static List<CountClass> classesOf(Scene scene) {
    int count = ZtvAnalysis.assessedSites(ZtvAnalysis.detailsOf(scene.plan())).size();
    return IntStream.range(0, MAX_CLASSES)
        .mapToObj(i -> Development.isIn(scene.job()) ? ofShares(i, count) : ofTips(i, count))
        .filter(each -> each.min <= each.max)
        .toList();
  }

  private static CountClass ofTips(int position, int turbines) {
    int width = (turbines + MAX_CLASSES - 1) / MAX_CLASSES;
    int min = position * width + 1;
    int max = Math.min(turbines, min + width - 1);
    return new CountClass(
        min,
        max,
        min == max ? Integer.toString(min) : min + " to " + max,
        "tips_" + min + "_" + max + "_area");
  }

  private static CountClass ofShares(int position, int samples) {
    int from = 100 * position / MAX_CLASSES;
    int to = 100 * (position + 1) / MAX_CLASSES;
    return new CountClass(
        samples * from / 100 + 1,
        samples * to / 100,
        from + " to " + to + "%",
        "share_" + from + "_" + to + "_area");
  }

  private boolean isDevelopment() {
    return Development.isIn(results.scene().job());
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
    return classesOf(results.scene());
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

  String label(SweepKind kind) {
    return "Sees " + subject(kind) + (kind.isBare() ? ", over bare ground" : "");
  }

  private String subject(SweepKind kind) {
    boolean proposed = Cumulative.isAskedBy(results.scene().job());
    return (isDevelopment() ? "the " : "a ")
        + (proposed ? "proposed " : "")
        + (isDevelopment() ? "development" : kind.isAtHub() ? "hub" : "tip");
  }

  List<Figure> figures() {
    Grid grid = results.scene().grid();
    List<Figure> figures = new ArrayList<>();
    String noun = isDevelopment() ? "samples" : "turbines";
    figures.add(
        Figures.of(
            noun,
            isDevelopment() ? "Samples of the development" : "Turbines",
            results.eyes().size(),
            ""));
    if (Cumulative.isAskedBy(results.scene().job())) {
      figures.add(
          Figures.of(
              "proposed_" + noun,
              "Of those, proposed",
              DistanceBands.of(results.scene()).sites().size(),
              ""));
    }
    figures.add(SweepFigures.reached(results));
    figures.add(
        Figures.share(
            "visible_share",
            "Share that sees " + subject(SweepKind.TIP),
            seeing(SweepKind.TIP),
            SweepFigures.wholeArea(results)));
    for (SweepKind kind : sweepKinds()) {
      String name = (kind.isBare() ? "bare_" : "") + (kind.isAtHub() ? "hub_" : "") + VISIBLE_AREA;
      figures.add(Figures.area(name, label(kind), seeing(kind), grid));
    }
    figures.addAll(Cumulative.figures(results));
    DistanceBands rings = DistanceBands.of(results.scene());
    for (int band : bands().toArray()) {
      String from = Numbers.rounded(rings.end(band - 1), 4);
      String name = "band_" + from + "_" + Numbers.rounded(rings.end(band), 4) + "_area";
      String label = label(SweepKind.TIP) + ", " + rings.label(band) + " away";
      figures.add(Figures.area(name, label, seeing(SweepKind.TIP, band), grid));
    }
    for (CountClass tips : classes()) {
      String label =
          "Sees " + tips.label + (isDevelopment() ? " of it" : tips.max == 1 ? " tip" : " tips");
      figures.add(Figures.area(tips.figure, label, seeing(tips), grid));
    }
    return figures;
  }
}
