package org.sightline.internal.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.engine.series.Comparison;
import org.sightline.internal.engine.series.KeptTiles;
import org.sightline.internal.io.cog.CogWriter;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.Fragment;
import org.sightline.internal.wire.KeptTile;
import org.sightline.internal.wire.PaintedTile;
import org.sightline.internal.wire.Part;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.RecordBatch;
import org.sightline.internal.wire.StripKey;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;

/** Converts each tile's merged results into parts of every layer's Cloud Optimized GeoTIFF. */
final class LayerWriter {
  private final Scene scene;
  private final WorkFolder work;
  private final Analysis analysis;
  private final List<MapLayer<?>> layers;
  private final KeptTiles keptTiles;
  private final Optional<Comparison> comparison;
  private final Optional<AreaMeter> areas;
  private final List<CogWriter> writers = new ArrayList<>();
  private final boolean keepsPainted;
  // Cuts the layer of changes of a next run that has the same extent.
  private final CogWriter unchangedWriter;

  LayerWriter(Scene scene, WorkFolder work, List<MapLayer<?>> layers, KeptTiles keptTiles) {
    this.scene = scene;
    this.work = work;
    this.layers = layers;
    this.keptTiles = keptTiles;
    analysis = Analyses.of(scene.job());
    comparison = Comparison.of(scene, analysis);
    keepsPainted = scene.plan().getSeries().getKeepsTiles() && KeptTiles.arePainted(scene.job());
    unchangedWriter =
        new CogWriter(
            layers.size(), Comparison.LAYER, scene.outputGrid().description(), work.parts());
    areas =
        AreaMeter.isNeededBy(scene.job())
            ? Optional.of(new AreaMeter(scene, work, comparison))
            : Optional.empty();
    for (Layer layer : scene.plan().getLayersList()) {
      Grid grid = Layers.gridOf(layer, scene.outputGrid());
      writers.add(new CogWriter(writers.size(), layer, grid.description(), work.parts()));
    }
  }

  /**
   * Merges one tile's partial results, computes its cells in every layer, and passes them,
   * compressed, to {@code fragments}. The sums of its zones go to {@code records}, and any file
   * that a series keeps to {@code written}. Returns the tile's statistics for the summary.
   */
  EncodedAggregates paint(
      Iterable<PartialTile> partials,
      Consumer<Fragment> fragments,
      Consumer<RecordBatch> records,
      Consumer<Location> written) {
    MergedTile tile = MergedTile.of(scene, partials);
    Optional<KeptTile.Builder> kept = keptTiles.toKeep(tile);
    PaintedTile.Builder painted = PaintedTile.newBuilder();
    work.recordingInputErrors(() -> paint(tile, fragments, records, painted));
    EncodedAggregates aggregates = tile.aggregates().encode();
    if (kept.isPresent()) {
      if (keepsPainted) {
        kept.get().setPainted(painted.setAggregates(aggregates));
      }
      written.accept(keptTiles.keep(tile.place(), kept.get().build()));
    }
    return aggregates;
  }

  /** If tiles are kept painted, {@code unchanged} receives what the next run will need. */
  private void paint(
      MergedTile tile,
      Consumer<Fragment> fragments,
      Consumer<RecordBatch> records,
      PaintedTile.Builder unchanged) {
    analysis.computation().finish(tile);
    List<Raster> rasters = layers.stream().map(layer -> layer.paint(tile)).toList();
    Optional<Raster> change = comparison.map(previous -> previous.paint(tile, rasters.get(0)));
    areas.ifPresent(
        meter ->
            meter.measure(
                tile,
                rasters,
                change,
                change.isPresent() ? records : records.andThen(unchanged::addZoneSums)));
    Window cells = tile.window().intersection(scene.tiling().output());
    for (int i = 0; i < rasters.size(); i++) {
      cut(
          i,
          rasters.get(i).cropped(tile.window(), cells),
          cells,
          fragments.andThen(unchanged::addFragments));
    }
    change.ifPresent(
        signs -> cut(rasters.size(), signs.cropped(tile.window(), cells), cells, fragments));
    if (keepsPainted) {
      if (change.isPresent()) {
        areas.ifPresent(
            meter -> meter.measureZones(tile, rasters, Optional.empty(), unchanged::addZoneSums));
      }
      Raster same =
          Comparison.paintUnchanged(tile, rasters.get(0), unchanged).cropped(tile.window(), cells);
      Window output = scene.tiling().output();
      unchanged.addAllFragments(
          unchangedWriter.cut(same, cells.shifted(-output.column(), -output.row())));
    }
  }

  private void cut(int layer, Raster raster, Window cells, Consumer<Fragment> fragments) {
    Window file =
        Layers.cellsOf(scene.plan().getLayers(layer), scene.outputGrid())
            .shifted(scene.tiling().output().column(), scene.tiling().output().row());
    writers.get(layer).cut(raster, cells.shifted(-file.column(), -file.row())).forEach(fragments);
  }

  /** Returns the legend's labels for a layer's values, if the layer's definition has none. */
  List<String> valueNames(int layer) {
    return layer < layers.size() ? layers.get(layer).valueNames(scene) : List.of();
  }

  /**
   * Emits the pieces of the output GeoTIFFs that no tile produces. Each strip (a run of GeoTIFF
   * blocks) gets an empty piece, so that it is stored even if no tile touches it. The layer of
   * changes since the previous run also gets its cells outside this run's tiles. Returns the area
   * lost there.
   */
  EncodedAggregates listStrips(Consumer<Fragment> fragments) {
    Aggregates beyond = new Aggregates();
    comparison.ifPresent(
        change ->
            change.paintBeyond(
                (cells, raster) -> cut(writers.size() - 1, raster, cells, fragments), beyond));
    for (CogWriter writer : writers) {
      writer
          .strips()
          .forEach(strip -> fragments.accept(Fragment.newBuilder().setStrip(strip).build()));
    }
    return beyond.encode();
  }

  /** Joins the tiles' pieces of one strip (a run of GeoTIFF blocks), and stores them as a file. */
  Part store(Iterable<Fragment> strip, Consumer<Location> written) {
    List<Fragment> fragments = new ArrayList<>();
    strip.forEach(fragments::add);
    StripKey key = fragments.get(0).getStrip();
    CogWriter writer = writers.get(key.getLayer());
    written.accept(writer.partFile(key));
    return writer.store(key, fragments);
  }

  /** Returns the meter of the region and zones. The job must have one of them. */
  AreaMeter areas() {
    return areas.orElseThrow();
  }

  /** Returns one writer for each of the plan's layers, in the same order. */
  List<CogWriter> writers() {
    return writers;
  }

  /** Returns the areas gained and lost since the job's previous run, if any, for the summary. */
  List<Figure> changeFigures(Results results) {
    return comparison.map(change -> change.figures(results)).orElse(List.of());
  }
}
