package org.sightline.internal.analysis.site;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare.TaskShare;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.CellRuns;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.SiteChoice;
import org.sightline.internal.wire.TileSites;

/** Stores the chosen and existing sites' viewsheds by tile, so painting need not recompute them. */
final class ChosenViews {
  // The names of two tally columns: the number of sites that see each cell, and the sum of those
  // sites' ranks (positions in the list of chosen sites).
  static final String COUNTS = "site counts";
  static final String RANKS = "site ranks";

  private static final long MAX_BYTES_HELD = 64 << 20;

  private final Scene scene;
  private final Map<Tile, TileSites.Builder> tiles = new HashMap<>();
  private final long maxBytes;
  private long bytesHeld;

  private ChosenViews(Scene scene) {
    this.scene = scene;
    Resources resources = Resources.of(scene.plan());
    maxBytes =
        Math.min(
            MAX_BYTES_HELD / resources.threadsPerHeap(),
            resources.bytesPerTask(TaskShare.WRITE_BUFFER));
  }

  /**
   * Writes a file for each tile within range of a chosen or existing site. If the buffered
   * viewsheds exceed the memory budget, they are spilled to additional files.
   */
  static void store(Scene scene, List<Eye> eyes, SiteChoice choice, Records records) {
    ChosenViews views = new ChosenViews(scene);
    int[] ranks = SiteFiles.ranks(choice, eyes.size());
    records.forEach(SiteTasks.EXISTING, record -> views.add(record, 0));
    records.forEach(
        SiteTasks.CANDIDATES,
        record -> {
          int rank = ranks[RecordKeys.firstOf(record)];
          if (rank > 0) {
            views.add(record, rank);
          }
        });
    int candidates = SiteAnalysis.detailsOf(scene.plan()).getCandidates();
    eyes.stream()
        .filter(eye -> eye.getIndex() >= candidates || ranks[eye.getIndex()] > 0)
        .forEach(
            site ->
                Tile.allIn(
                        scene
                            .tiling()
                            .tilesOver(
                                Window.of(site.getExtent()).intersection(scene.tiling().output())))
                    .forEach(tile -> views.of(tile).addSites(site)));
    views.write(
        tile -> true, (tile, sites) -> fileOf(scene, tile, 0).write(sites.build()::writeTo));
  }

  private TileSites.Builder of(Tile tile) {
    return tiles.computeIfAbsent(tile, first -> TileSites.newBuilder());
  }

  private void add(KeyedRecord record, int rank) {
    CellRuns view = SiteTasks.cellsOf(record).toBuilder().setRank(rank).build();
    of(scene.tiling().tileAt(view.getTile().getColumn(), view.getTile().getRow())).addViews(view);
    bytesHeld += (long) Integer.BYTES * view.getRunsCount();
    if (bytesHeld > maxBytes) {
      write(
          sites -> sites.getViewsCount() > 0,
          (tile, sites) -> {
            fileOf(scene, tile, sites.getParts() + 1).write(sites.build()::writeTo);
            sites.clearViews().setParts(sites.getParts() + 1);
          });
      bytesHeld = 0;
    }
  }

  private void write(
      Predicate<TileSites.Builder> wanted, BiConsumer<Tile, TileSites.Builder> writer) {
    List<Map.Entry<Tile, TileSites.Builder>> files =
        tiles.entrySet().stream().filter(tile -> wanted.test(tile.getValue())).toList();
    Concurrently.forEach(
        files,
        Concurrently.threadsFor(files, tile -> fileOf(scene, tile.getKey(), 0)),
        tile -> writer.accept(tile.getKey(), tile.getValue()));
  }

  private static Location fileOf(Scene scene, Tile tile, int part) {
    return scene.decisionFile("views_" + tile.column() + "_" + tile.row() + "_" + part);
  }

  /**
   * Adds the stored viewsheds to a tile's tally. For each cell, it records how many sites see the
   * cell, the sum of their ranks, and whether any site is within range.
   */
  static void addTo(MergedTile tile) {
    Location file = fileOf(tile.scene(), tile.place(), 0);
    if (!file.isFile()) {
      return;
    }
    TileSites sites = file.read(TileSites::parseFrom);
    BitSet reached = new BitSet();
    for (Eye site : sites.getSitesList()) {
      Reach reach = new Reach(site, tile.scene().grid());
      Window part = reach.partOf(tile.window());
      if (!part.isEmpty()) {
        reached.or(reach.cells(tile.window(), part));
      }
    }
    reached.and(tile.tally().maximum(SiteTasks.LAND).filled());
    tile.tally().reached().put(reached, 1);
    count(sites, tile.tally());
    for (int part = 1; part <= sites.getParts(); part++) {
      count(fileOf(tile.scene(), tile.place(), part).read(TileSites::parseFrom), tile.tally());
    }
  }

  private static void count(TileSites sites, Tally tally) {
    long[] counts = tally.sum(COUNTS).values();
    long[] ranks = tally.sum(RANKS).values();
    for (CellRuns view : sites.getViewsList()) {
      int rank = view.getRank();
      for (int i = 0, end = 0; i < view.getRunsCount(); i += 2) {
        int from = end + view.getRuns(i);
        end = from + view.getRuns(i + 1);
        for (int cell = from; cell < end; cell++) {
          counts[cell]++;
          ranks[cell] += rank;
        }
      }
    }
  }
}
