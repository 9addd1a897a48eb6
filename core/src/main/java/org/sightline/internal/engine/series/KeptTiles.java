package org.sightline.internal.engine.series;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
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
 * For a job that is run repeatedly (a series), reads the per-tile results that can be reused from
 * the previous run, and stores this run's tiles for the next.
 */
public final class KeptTiles {
  private final Scene scene;
  private final SeriesPlan series;
  private final List<MapLayer<?>> layers;
  private final Set<Tile> stale;

  /** Creates the tile cache. Unless the job is a series, nothing is stored or reused. */
  public KeptTiles(Scene scene, List<MapLayer<?>> layers) {
    this.scene = scene;
    this.layers = layers;
    series = scene.plan().getSeries();
    stale = series.getStaleList().stream().map(Tile::of).collect(Collectors.toSet());
  }

  /**
   * Returns whether this run computes the tile instead of reusing it. A task may have to cross a
   * reused tile to reach others, and its results for the reused tile must be discarded.
   */
  public boolean isComputed(TileKey key) {
    return !series.getKeepsTiles() || stale.contains(Tile.of(key));
  }

  /** Returns a tile from the previous run, with its observer indexes converted to this run's. */
  public PartialTile reuse(Reuse reuse) {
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

  /**
   * Stores a tile for the next run, if the series keeps tiles, and returns its file. Call it before
   * the tile is finalized or turned into layers.
   */
  public Optional<Location> keep(MergedTile tile) {
    if (!series.getKeepsTiles()) {
      return Optional.empty();
    }
    Location file = fileOf(scene.plan().getResultFolder(), tile.place());
    file.write(tile.tally().encode(tile.place().key())::writeTo);
    return Optional.of(file);
  }

  /** Returns the numbers of tiles computed and reused, for the result's summary. */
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
