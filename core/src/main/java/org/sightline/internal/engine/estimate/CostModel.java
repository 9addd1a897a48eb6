package org.sightline.internal.engine.estimate;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.LaterCosts;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskYield;
import org.sightline.internal.wire.Estimate;
import org.sightline.internal.wire.EstimateOrBuilder;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.SeriesPlan;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;

/**
 * Estimates what follows a run's tasks: merging, painting, and the files that all analyses write.
 * Its rates are fitted to the jobs of {@code ci/benchmark estimates}.
 */
public final class CostModel {
  private static final double MERGE_SECONDS_PER_BYTE = 2e-9;
  private static final double SORT_SECONDS_PER_BYTE = 10e-9;
  private static final double PAINT_SECONDS_PER_CELL = 2e-9;
  private static final double COMPRESS_SECONDS_PER_BYTE = 40e-9;
  private static final double ZONE_SECONDS_PER_CELL = 20e-9;
  private static final double SECONDS_PER_ZONE = 20e-6;
  private static final double COMPARISON_SECONDS_PER_CELL = 10e-9;
  private static final double SECONDS_PER_OBSERVER = 10e-6;
  private static final double SECONDS_PER_OWN_VIEW = 10e-3;
  private static final double REPORT_SECONDS = 0.3;
  private static final double SECONDS_PER_PIXEL = 50e-9;

  // The compressed size of a cell whose neighbours have other values, with its share of overviews.
  private static final double BYTES_PER_INTEGER = 0.9;
  private static final double BYTES_PER_FLOAT = 4.5;
  private static final double BYTES_PER_UNIFORM_CELL = 0.004;
  private static final double LAYER_BYTES_PER_TALLY_BYTE = 0.8;
  // The size of the tiles that a series keeps, for each byte of its layers.
  private static final double KEPT_BYTES_PER_BYTE = 3;
  private static final double BYTES_PER_ROW = 100;
  private static final double REPORT_BYTES = 50e3;
  private static final double HILLSHADE_BYTES_PER_PIXEL = 1.6;
  private static final double LAYER_BYTES_PER_PIXEL = 0.3;

  // The costs of an export for each compressed byte of the layer that it is made from.
  private static final Map<String, LaterCosts> EXPORTS =
      Map.of(
          "gpkg", new LaterCosts(0, 3e-6, 45, 90),
          "geojson", new LaterCosts(0, 5e-6, 65, 110),
          "kmz", new LaterCosts(0, 0.3e-6, 1.5, 0));

  private CostModel() {}

  /** Returns the estimate for a run whose tasks take and emit what {@code tasks} says. */
  public static Estimate.Builder of(PlanDraft draft, TaskYield tasks) {
    PlanOrBuilder plan = draft.plan();
    SeriesPlan series = plan.getSeries();
    double allCells = reachedCells(draft);
    double computedCells = allCells * (1 - reusedShare(series));
    double cells =
        allCells * (1 - (double) series.getAlreadyPaintedCount() / Math.max(1, series.getTiles()));
    ToDoubleFunction<Layer> bytesOf = layer -> layerBytes(plan, layer, computedCells, tasks);
    double layerBytes = plan.getLayersList().stream().mapToDouble(bytesOf).sum();
    double reusedBytes = reusedShare(series) * (double) series.getPreviousBytes();
    double exportedBytes =
        plan.getLayersList().stream()
            .filter(Layers::holdsIntegers)
            .limit(1)
            .mapToDouble(bytesOf)
            .sum();
    double secondsPerCell =
        PAINT_SECONDS_PER_CELL * plan.getLayersCount()
            + (plan.hasZones() ? ZONE_SECONDS_PER_CELL : 0)
            + (plan.getSeries().hasPreviousLayer() ? COMPARISON_SECONDS_PER_CELL : 0);
    LaterCosts later =
        Analyses.of(draft.job())
            .computation()
            .laterCosts(draft, tasks)
            .plus(commonFiles(draft, tasks))
            .plus(exports(draft.job(), exportedBytes / Math.max(0.01, 1 - reusedShare(series))));
    return Estimate.newBuilder()
        .setTaskSeconds(tasks.seconds())
        .setStageSeconds(tasks.recordBytes() * SORT_SECONDS_PER_BYTE + later.stageSeconds())
        .setPaintSeconds(
            tasks.tallyBytes() * MERGE_SECONDS_PER_BYTE
                + cells * secondsPerCell
                + layerBytes * COMPRESS_SECONDS_PER_BYTE)
        .setPublishSeconds(later.publishSeconds())
        .setShuffleBytes(tasks.tallyBytes() + tasks.recordBytes())
        .setOutputBytes(
            (layerBytes + reusedBytes) * (series.getKeepsTiles() ? 1 + KEPT_BYTES_PER_BYTE : 1)
                + later.outputBytes())
        .setScratchBytes(later.scratchBytes());
  }

  /** Returns the sum of an estimate's times, in seconds of one core. */
  public static double coreSeconds(EstimateOrBuilder estimate) {
    return estimate.getTaskSeconds()
        + estimate.getStageSeconds()
        + estimate.getPaintSeconds()
        + estimate.getPublishSeconds();
  }

  private static double reachedCells(PlanDraft draft) {
    double output = (double) draft.tiling().output().area();
    double reached =
        draft.eyes().stream().mapToDouble(eye -> (double) Window.of(eye.getExtent()).area()).sum();
    return draft.eyes().isEmpty() || draft.plan().hasRegion() ? output : Math.min(output, reached);
  }

  /**
   * Estimates a layer's size in the painted cells. While views seldom overlap, it grows with the
   * size of the tasks' results for the layer. It levels off once nearly every cell has its own
   * value.
   */
  private static double layerBytes(PlanOrBuilder plan, Layer layer, double cells, TaskYield tasks) {
    double tallyBytes =
        layer.getScale() == Layer.Scale.CHANGE
            ? 0
            : tasks
                .columnBytes()
                .getOrDefault(layer.getName(), tasks.tallyBytes() / plan.getLayersCount());
    double full =
        Math.max(1, cells * (Layers.holdsIntegers(layer) ? BYTES_PER_INTEGER : BYTES_PER_FLOAT));
    return BYTES_PER_UNIFORM_CELL * (double) Window.of(plan.getOutput()).area()
        - full * Math.expm1(-LAYER_BYTES_PER_TALLY_BYTE * tallyBytes / full);
  }

  /** Returns the part of the tiles that a run of a series does not compute, from 0 to 1. */
  private static double reusedShare(SeriesPlan series) {
    return series.getTiles() == 0 ? 0 : 1 - (double) series.getStaleCount() / series.getTiles();
  }

  /** Estimates the report, the tables of observers and zones, and each observer's own view. */
  private static LaterCosts commonFiles(PlanDraft draft, TaskYield tasks) {
    Window output = draft.tiling().output();
    double pixels = (double) output.sampled(1 << Scene.pictureOverview(output)).area();
    int layers = draft.plan().getLayersCount();
    int zones = draft.plan().getZones().getCount();
    int observers = draft.eyes().size() + draft.targets().size();
    boolean ownViews = draft.job().getOutput().getPerObserver();
    return new LaterCosts(
        ownViews
            ? observers * SECONDS_PER_OWN_VIEW + tasks.recordBytes() * 4 * COMPRESS_SECONDS_PER_BYTE
            : 0,
        REPORT_SECONDS
            + pixels * (1 + layers) * SECONDS_PER_PIXEL
            + observers * SECONDS_PER_OBSERVER
            + zones * SECONDS_PER_ZONE,
        REPORT_BYTES
            + pixels * (HILLSHADE_BYTES_PER_PIXEL + layers * LAYER_BYTES_PER_PIXEL)
            + (observers + zones) * BYTES_PER_ROW
            + (ownViews ? 2 * tasks.recordBytes() : 0),
        0);
  }

  private static LaterCosts exports(Job job, double layerBytes) {
    LaterCosts perByte =
        job.getOutput().getExportsList().stream()
            .distinct()
            .map(format -> EXPORTS.getOrDefault(format, LaterCosts.NONE))
            .reduce(LaterCosts.NONE, LaterCosts::plus);
    return new LaterCosts(
        0,
        layerBytes * perByte.publishSeconds(),
        layerBytes * perByte.outputBytes(),
        layerBytes * perByte.scratchBytes());
  }
}
