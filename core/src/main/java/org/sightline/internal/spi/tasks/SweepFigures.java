package org.sightline.internal.spi.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.RegionFigures;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.proto.Figure;
import org.sightline.proto.SightOptions.Method;

/** Collects and reports the summary values that all analyses of visible areas share. */
public final class SweepFigures {
  // The name of the counter of the area that is within range of any observer.
  static final String REACHED = "reached";
  private static final String STEP = "wang_step_";
  private static final String SWEPT_EXACTLY = "wang_swept_exactly";
  private static final List<String> STEPS =
      List.of("planes at the eye", "slopes facing away", "ground at eye level", "sightlines");

  private SweepFigures() {}

  /** Adds to a tile's results the cells in one eye's range, and statistics of Wang's method. */
  public static void record(View view, Tally tally) {
    tally.reached().put(view.reached(), 1);
    for (int step = 1; step <= STEPS.size(); step++) {
      if (view.settledByStep(step) > 0) {
        tally.aggregates().count(STEP + step, view.settledByStep(step));
      }
    }
    tally.aggregates().count(SWEPT_EXACTLY, view.sweptExactly());
  }

  /**
   * Returns the area that shares are of, in the unit of the grid's cell areas: the region's, or
   * else the area within range of any observer.
   */
  public static long wholeArea(Results results) {
    return results.scene().region().isGiven()
        ? RegionFigures.area(results)
        : results.count(REACHED);
  }

  /** Returns the summary value for the area within range of any observer. */
  public static Figure reached(Results results) {
    return results.area("reached_area", "Area within reach", REACHED);
  }

  /** Returns a full summary: observer count, area in range, {@code own}, then method statistics. */
  public static List<Figure> summaryWith(List<Figure> own, Results results) {
    List<Figure> figures = new ArrayList<>();
    figures.add(Figures.of("observers", "Observers", results.eyes().size(), ""));
    figures.add(reached(results));
    figures.addAll(own);
    if (results.scene().job().getSight().getMethod() == Method.WANG) {
      figures.addAll(ofWangsSteps(results));
    }
    return figures;
  }

  private static List<Figure> ofWangsSteps(Results results) {
    List<Figure> figures = new ArrayList<>();
    long all = 0;
    for (int step = 1; step <= STEPS.size(); step++) {
      long cells = results.count(STEP + step);
      String label = "Settled by step " + step + ", " + STEPS.get(step - 1);
      figures.add(Figures.of(STEP + step, label, (double) cells, "cells"));
      all += cells;
    }
    double gain = (double) all / (double) Math.max(1, results.count(STEP + STEPS.size()));
    figures.add(Figures.of("wang_gain", "Fewer sightlines than cells", gain, "times"));
    long exact = results.count(SWEPT_EXACTLY);
    figures.add(
        Figures.share(SWEPT_EXACTLY, "In tiles that the exact sweep ran on too", exact, all));
    return figures;
  }

  /**
   * Returns the table of observers, with the area that each sees.
   *
   * @param countsPerCell the number of times that a fully visible cell was counted, such as once
   *     per vegetation variant. The areas are divided by it.
   */
  public static ResultFile observerTable(double countsPerCell) {
    return observerTable(countsPerCell, results -> List.of());
  }

  /** Like {@link #observerTable(double)}, with further columns at the end. */
  public static ResultFile observerTable(
      double countsPerCell, Function<Results, List<ObserverTable.Measure>> further) {
    return new ResultFile(
        ObserverTable.NAME,
        (results, file) -> {
          Scene scene = results.scene();
          double areaPerCount = scene.grid().areas().unit() / countsPerCell;
          List<ObserverTable.Measure> measures = new ArrayList<>();
          measures.add(
              ObserverTable.Measure.visibleArea(
                  eye -> (double) results.aggregates().visibleArea(eye.getIndex()) * areaPerCount));
          measures.addAll(further.apply(results));
          if (scene.job().getOutput().getPerObserver()) {
            measures.add(
                new ObserverTable.Measure(
                    "file", eye -> OwnViews.isWritten(eye, results) ? OwnViews.fileOf(eye) : ""));
          }
          ObserverTable.write(
              file, scene.job(), scene.terrain(), results.eyes()::forEach, measures);
        });
  }
}
