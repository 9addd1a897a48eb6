package org.sightline.internal.engine.series;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.wire.KeptTile;
import org.sightline.internal.wire.KeptTileOrBuilder;
import org.sightline.internal.wire.PaintedTile;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.SeriesPlan;
import org.sightline.internal.wire.TileKey;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;

/**
 * For a job that is run repeatedly (a series), reads the per-tile results that can be reused from
 * the previous run, and stores this run's tiles for the next.
 */
public final class KeptTiles {
  private final Scene scene;
  private final SeriesPlan series;
  private final List<MapLayer<?>> layers;
  private final Set<Tile> stale;
  private final Set<Tile> alreadyPainted;

  /** Creates the tile cache. Unless the job is a series, nothing is stored or reused. */
  public KeptTiles(Scene scene, List<MapLayer<?>> layers) {
    this.scene = scene;
    this.layers = layers;
    series = scene.plan().getSeries();
    stale = series.getStaleList().stream().map(Tile::of).collect(Collectors.toSet());
    alreadyPainted =
        series.getAlreadyPaintedList().stream().map(Tile::of).collect(Collectors.toSet());
  }

  /**
   * Returns whether this run computes the tile instead of reusing it. A task may have to cross a
   * reused tile to reach others, and its results for the reused tile must be discarded.
   */
  public boolean isComputed(TileKey key) {
    return !series.getKeepsTiles() || stale.contains(Tile.of(key));
  }

  /**
   * Returns whether a job's tiles are kept in their painted form too. They are not if a stage reads
   * all tiles before any is painted, since a tile's cells may then depend on the others.
   */
  public static boolean arePainted(Job job) {
    Analysis analysis = Analyses.of(job);
    return analysis.presentation().change().isPresent()
        && analysis.computation().stages(job).stream().allMatch(Stage.MergeAgain.class::isInstance);
  }

  /** Returns whether this run reuses the painted form of a tile, and so must not paint it. */
  public boolean isAlreadyPainted(TileKey key) {
    return alreadyPainted.contains(Tile.of(key));
  }

  /** Returns a tile from the previous run, with its observer indexes converted to this run's. */
  public PartialTile reuse(Reuse reuse) {
    Tile tile = Tile.of(reuse.getTile());
    return reuse.getBlank()
        ? new Tally(scene.tiling().window(tile).cells()).encode(tile.key())
        : renumbered(previous(tile), reuse);
  }

  /** Returns the painted form of a tile from the previous run, and keeps the tile for the next. */
  public PaintedTile reusePainted(Reuse reuse) {
    Tile tile = Tile.of(reuse.getTile());
    KeptTile.Builder kept = previous(tile).toBuilder();
    if (!reuse.getEyesBeforeList().equals(reuse.getEyesNowList())) {
      kept.setTally(renumbered(kept, reuse).toByteString());
    }
    Aggregates aggregates = new Aggregates().merge(kept.getPainted().getAggregates());
    aggregates.carryOver(newIndexOf(reuse));
    kept.getPaintedBuilder().setAggregates(aggregates.encode());
    keep(tile, kept.build());
    return kept.getPainted();
  }

  private KeptTile previous(Tile tile) {
    return fileOf(series.getPreviousFolder(), tile)
        .read(in -> KeptTile.parseFrom(in.readAllBytes()));
  }

  private static IntUnaryOperator newIndexOf(Reuse reuse) {
    return eye -> reuse.getEyesNow(Collections.binarySearch(reuse.getEyesBeforeList(), eye));
  }

  private PartialTile renumbered(KeptTileOrBuilder kept, Reuse reuse) {
    Tally tally;
    try {
      tally = Tally.of(List.of(PartialTile.parseFrom(kept.getTally())));
    } catch (InvalidProtocolBufferException e) {
      throw fileOf(series.getPreviousFolder(), Tile.of(reuse.getTile())).failure("read", e);
    }
    tally.aggregates().carryOver(newIndexOf(reuse));
    if (!reuse.getEyesBeforeList().equals(reuse.getEyesNowList())) {
      layers.forEach(layer -> layer.renumber(tally, newIndexOf(reuse)));
    }
    return tally.encode(reuse.getTile());
  }

  /**
   * Begins the form in which a tile is kept, or returns empty if the job keeps no tiles. Call it
   * before the tile is finalized or turned into layers.
   */
  public Optional<KeptTile.Builder> toKeep(MergedTile tile) {
    return series.getKeepsTiles()
        ? Optional.of(
            KeptTile.newBuilder().setTally(tile.tally().encode(tile.place().key()).toByteString()))
        : Optional.empty();
  }

  /** Stores a tile for the next run, and returns its file. */
  public Location keep(Tile tile, KeptTile kept) {
    Location file = fileOf(scene.plan().getResultFolder(), tile);
    file.write(kept::writeTo);
    return file;
  }

  /** Returns the numbers of tiles computed and reused, for the result's summary. */
  public List<Figure> figures() {
    return series.getKeepsTiles()
        ? List.of(
            Figures.technical("tiles_computed", "Tiles computed", stale.size(), ""),
            Figures.technical(
                "tiles_reused", "Tiles taken over", series.getTiles() - stale.size(), ""),
            Figures.technical(
                "tiles_already_painted", "Tiles taken over as painted", alreadyPainted.size(), ""))
        : List.of();
  }

  static Location fileOf(String run, Tile tile) {
    return Location.of(run)
        .child(StateChecksums.FOLDER)
        .child("tiles")
        .child(tile.column() + "_" + tile.row());
  }
}
