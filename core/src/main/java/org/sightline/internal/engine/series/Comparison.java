package org.sightline.internal.engine.series;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.PaintedTile;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

/** Compares a layer with the same layer from the previous run of the series. */
public final class Comparison {
  /** The layer that shows where the two runs differ. It is listed after the analysis's layers. */
  public static final Layer LAYER =
      Layers.named("change", "Change since the previous run", "change")
          .setType(CellType.INT16)
          .setNodata(Short.MIN_VALUE)
          .setScale(Scale.CHANGE)
          .build();

  private static final String GAINED = Aggregates.EFFORT + "gained";
  private static final String LOST = Aggregates.EFFORT + "lost";
  private static final String SEEN_BEFORE = Aggregates.EFFORT + "seen_before";

  private static final String LOST_BEYOND = Aggregates.EFFORT + "lost_beyond";

  private static final int PIECE_SIDE = 1024;

  // The maximum distance, in cells, that the change layer extends beyond this run's output. Without
  // a limit, a previous run of a distant region would produce a huge file spanning both.
  private static final int MAX_CELLS_BEYOND = 100_000;

  private final Scene scene;
  private final Change change;
  private final Mosaic previous;

  private Comparison(Scene scene, Change change) {
    this.scene = scene;
    this.change = change;
    previous = scene.terrain().mosaic(scene.plan().getSeries().getPreviousLayer());
  }

  /** Defines the layer of changes since the previous run. It covers the output of both runs. */
  static Layer layerOver(Grid grid, Window output, RasterPlan previous) {
    Window both = output.union(cellsOf(previous, grid, output));
    return both.equals(output)
        ? LAYER
        : LAYER.toBuilder().setGrid(grid.clipped(both).description()).build();
  }

  private static Window cellsOf(RasterPlan previous, Grid grid, Window output) {
    RasterGroup group = previous.getGroups(0);
    return Window.around(group.getFilesList(), file -> RasterGroups.footprint(group, file, grid))
        .intersection(output.grown(MAX_CELLS_BEYOND));
  }

  /** Returns the scene's comparison, or empty if there is no previous run to compare with. */
  public static Optional<Comparison> of(Scene scene, Analysis analysis) {
    return analysis
        .presentation()
        .change()
        .filter(change -> scene.plan().getSeries().hasPreviousLayer())
        .map(change -> new Comparison(scene, change));
  }

  /**
   * Computes where a tile's visibility has changed since the previous run, given its raster of this
   * run's main layer. Adds the visible areas gained and lost to the tile's statistics.
   */
  public Raster paint(MergedTile tile, Raster compared) {
    Window window = tile.window();
    float[] before = previous.read(window).values();
    double nodata = compared.layer().getNodata();
    Raster signs = Raster.blank(LAYER, window);
    CellAreas areas = tile.scene().grid().areas();
    long[] areasByRow =
        IntStream.range(window.row(), window.endRow()).mapToLong(areas::ofCellIn).toArray();
    long gained = 0;
    long lost = 0;
    long seenBefore = 0;
    for (int cell = 0; cell < before.length; cell++) {
      double value = compared.get(cell);
      if (value != nodata || !Float.isNaN(before[cell])) {
        double then = Float.isNaN(before[cell]) ? 0 : before[cell];
        double sign = change.between(then, value == nodata ? 0 : value);
        signs.set(cell, sign);
        long area = areasByRow[cell / window.width()];
        gained += sign > 0 ? area : 0;
        lost += sign < 0 ? area : 0;
        seenBefore += then > 0 ? area : 0;
      }
    }
    tile.aggregates().count(GAINED, gained);
    tile.aggregates().count(LOST, lost);
    tile.aggregates().count(SEEN_BEFORE, seenBefore);
    return signs;
  }

  /**
   * Returns a tile's layer of changes for a run that finds its main layer as it is, and records in
   * {@code painted} the area that such a run sees as before.
   */
  public static Raster paintUnchanged(MergedTile tile, Raster main, PaintedTile.Builder painted) {
    BitSet valid = new BitSet();
    BitSet seen = new BitSet();
    double nodata = main.layer().getNodata();
    main.forEachRun(
        (from, end, value) -> {
          if (value != nodata) {
            valid.set(from, end);
            seen.set(from, end, value > 0);
          }
        });
    painted.setSeenArea(tile.scene().grid().areas().of(tile.window(), seen));
    return Raster.blank(LAYER, tile.window()).fill(valid, 0);
  }

  /** Returns the statistics of a tile whose painted form is reused. */
  public static EncodedAggregates aggregatesOf(PaintedTile unchanged) {
    return unchanged.getAggregates().toBuilder()
        .putCounts(SEEN_BEFORE, unchanged.getSeenArea())
        .build();
  }

  /**
   * Computes the layer of changes for the area that the previous run covered but this run does not,
   * and passes it to {@code pieces} one window at a time. Every cell that was visible there is
   * marked as no longer visible, and its area is added to {@code counts}.
   */
  public void paintBeyond(BiConsumer<Window, Raster> pieces, Aggregates counts) {
    Window output = scene.tiling().output();
    Window before = cellsOf(scene.plan().getSeries().getPreviousLayer(), scene.grid(), output);
    before.without(output).stream()
        .flatMap(side -> side.split(PIECE_SIDE).stream())
        .forEach(
            cells -> {
              Raster loss = lossIn(cells);
              counts.count(LOST_BEYOND, areaLost(cells, loss));
              pieces.accept(cells, loss);
            });
  }

  private long areaLost(Window cells, Raster signs) {
    BitSet lost = new BitSet();
    for (int cell = 0; cell < cells.cells(); cell++) {
      lost.set(cell, signs.get(cell) == -1);
    }
    return scene.grid().areas().of(cells, lost);
  }

  /** Returns the layer of changes in cells that this run does not cover. */
  public Raster lossIn(Window cells) {
    float[] before = previous.read(cells).values();
    Raster signs = Raster.blank(LAYER, cells);
    for (int cell = 0; cell < before.length; cell++) {
      if (!Float.isNaN(before[cell])) {
        signs.set(cell, change.between(before[cell], 0));
      }
    }
    return signs;
  }

  /** Returns the visible areas gained and lost since the previous run, for the summary. */
  public List<Figure> figures(Results results) {
    Grid grid = results.scene().grid();
    // Area that was visible in the previous run but lies outside this run's layers is also lost.
    long seenBefore = results.count(SEEN_BEFORE);
    long before =
        change.areaFigure().isPresent()
            ? Math.max(
                seenBefore,
                Math.round(scene.plan().getSeries().getPreviousArea() / grid.areas().unit()))
            : seenBefore + results.count(LOST_BEYOND);
    long lost = results.count(LOST) + before - seenBefore;
    return List.of(
        results.area("gained_area", "Gained since the previous run", GAINED),
        Figures.area("lost_area", "Lost since the previous run", lost, grid),
        Change.lostShare(lost, before));
  }
}
