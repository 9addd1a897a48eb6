package org.sightline.internal.engine.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordBatcher;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.engine.series.Comparison;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.output.zones.ZoneMeter;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.RegionFigures;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.RecordBatch;
import org.sightline.internal.wire.Rectangle;
import org.sightline.proto.Job;

/**
 * Measures a job's region and zones, in the tiles that tasks computed and in those that none
 * reached.
 */
final class AreaMeter {
  private final Scene scene;
  private final WorkFolder work;
  private final ZoneMeter zones;
  private final Optional<Comparison> comparison;

  AreaMeter(Scene scene, WorkFolder work, Optional<Comparison> comparison) {
    this.scene = scene;
    this.work = work;
    zones = new ZoneMeter(scene);
    this.comparison = comparison;
  }

  static boolean isNeededBy(Job job) {
    return job.hasRegion() || job.hasZones();
  }

  /** Emits an empty result for each tile of the region or zones, so that every one is painted. */
  void listTiles(Consumer<PartialTile> tiles) {
    Tiling tiling = scene.tiling();
    (scene.region().isGiven() ? scene.region().pieces() : zones.squares())
        .stream()
            .flatMap(cells -> Tile.allIn(tiling.tilesOver(cells)).stream())
            .distinct()
            .forEach(
                tile -> tiles.accept(new Tally(tiling.window(tile).cells()).encode(tile.key())));
  }

  /** Emits the windows outside the layers in which zones have cells that count. */
  void listWindowsBeyond(Consumer<Rectangle> windows) {
    if (!scene.region().isGiven()) {
      zones.squares().stream()
          .flatMap(
              square ->
                  square
                      .intersection(scene.grid().bounds())
                      .without(scene.tiling().output())
                      .stream())
          .forEach(window -> windows.accept(window.toMessage()));
    }
  }

  /** Measures a painted tile. For the rasters, see {@link ZoneMeter#measure}. */
  void measure(
      MergedTile tile,
      List<Raster> painted,
      Optional<Raster> change,
      Consumer<RecordBatch> batches) {
    if (scene.region().isGiven() && scene.region().touches(tile.window())) {
      RegionFigures.count(tile);
      if (tile.aggregates().relief().isEmpty()) {
        scene.sampleRelief(
            tile.window(), scene.terrain().surface(tile.window()), tile.aggregates());
      }
    }
    measureZones(tile, painted, change, batches);
    StageRunner.drainReadingLog(scene, tile.aggregates());
  }

  /** Like {@link #measure}, for the zones alone. */
  void measureZones(
      MergedTile tile,
      List<Raster> painted,
      Optional<Raster> change,
      Consumer<RecordBatch> batches) {
    RecordBatcher records = new RecordBatcher(batches);
    zones.measure(tile, painted, change, records);
    records.flush();
  }

  /** Measures one of the windows of {@link #listWindowsBeyond}. Returns what reading it found. */
  EncodedAggregates measureBeyond(Window window, Consumer<RecordBatch> batches) {
    RecordBatcher records = new RecordBatcher(batches);
    work.recordingInputErrors(
        () ->
            zones.measureHidden(window, comparison.map(change -> change.lossIn(window)), records));
    records.flush();
    Aggregates found = new Aggregates();
    StageRunner.drainReadingLog(scene, found);
    return found.encode();
  }
}
