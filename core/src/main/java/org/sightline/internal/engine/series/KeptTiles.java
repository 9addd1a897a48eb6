package org.sightline.internal.engine.series;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.SeriesPlan;
import org.sightline.internal.wire.TileKey;
import org.sightline.proto.Figure;

/**
 * The merged tiles that a run of a series takes over from the one before, and keeps for the next.
 */
public final class KeptTiles {
  private final Scene scene;
  private final SeriesPlan series;
  private final List<MapLayer<?>> layers;
  private final Set<Tile> stale;

  /** Follows the scene's plan. Outside a series, it keeps nothing, and every tile is computed. */
  public KeptTiles(Scene scene, List<MapLayer<?>> layers) {
    this.scene = scene;
    this.layers = layers;
    series = scene.plan().getSeries();
    stale = series.getStaleList().stream().map(Tile::of).collect(Collectors.toSet());
  }

  /**
   * Whether a task's tally for a tile counts. Tasks also pass through tiles that are taken over.
   */
  public boolean isComputed(TileKey key) {
    return !series.getKeepsTiles() || stale.contains(Tile.of(key));
  }

  /** The previous run's tile, with the indexes that its eyes have in this one. */
  public PartialTile takeOver(Reuse reuse) {
    Tile tile = Tile.of(reuse.getTile());
    if (reuse.getBlank()) {
      return new Tally(scene.tiling().window(tile).cells()).encode(tile.key());
    }
    PartialTile kept = fileOf(series.getPreviousFolder(), tile).read(PartialTile::parseFrom);
    Tally tally = Tally.of(List.of(kept));
    IntUnaryOperator newIndex =
        eye -> reuse.getEyesNow(Collections.binarySearch(reuse.getEyesBeforeList(), eye));
    tally.aggregates().carryOver(newIndex);
    if (!reuse.getEyesBeforeList().equals(reuse.getEyesNowList())) {
      layers.forEach(layer -> layer.renumber(tally, newIndex));
    }
    return tally.encode(tile.key());
  }

  /** Stores a tile for the next run. It must not have been finished or painted yet. */
  public void keep(MergedTile tile) {
    if (series.getKeepsTiles()) {
      fileOf(scene.plan().getResultFolder(), tile.place())
          .write(tile.tally().encode(tile.place().key())::writeTo);
    }
  }

  /** The summary's lines on how many tiles were computed and taken over. */
  public List<Figure> figures() {
    return series.getKeepsTiles()
        ? List.of(
            Figures.technical("tiles_computed", "Tiles computed", stale.size(), ""),
            Figures.technical(
                "tiles_reused", "Tiles taken over", series.getTiles() - stale.size(), ""))
        : List.of();
  }

  static Location fileOf(String run, Tile tile) {
    return Location.of(run)
        .child(StateChecksums.FOLDER)
        .child("tiles")
        .child(tile.column() + "_" + tile.row());
  }
}
