package org.sightline.internal.engine.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Ledger;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.SeriesPlan;
import org.sightline.internal.wire.StoredObserver;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Manifest;

/** Plans a run of a repeated job, to recompute only the tiles that changed inputs can affect. */
public final class SeriesPlanner {
  private static final int MAX_LOST_NAMED = 10;

  private final PlanDraft draft;
  private final Analysis analysis;
  private final SeriesPlan.Builder series = SeriesPlan.newBuilder();
  private final Map<Tile, Ledger.Entry> earlier = new HashMap<>();
  private final List<StoredObserver> observers;

  public SeriesPlanner(PlanDraft draft, Analysis analysis) {
    this.draft = draft;
    this.analysis = analysis;
    observers = StoredObservers.of(draft.eyes());
    series
        .setBuild(Build.digest())
        .setKeepsTiles(!analysis.computation().emitsRecords(draft.job()));
  }

  /** Returns whether the result in {@code folder} is intact, and this run would reproduce it. */
  public boolean wouldReproduce(Location folder, Manifest manifest) {
    return draft.inputs().files().isAllFingerprinted()
        && manifest.getFailedExportsCount() == 0
        && manifest.getBuild().equals(Build.digest())
        && Checksums.resultSettings(manifest.getJob()).equals(Checksums.resultSettings(draft.job()))
        && withoutStamps(manifest.getInputsList())
            .equals(withoutStamps(draft.plan().getInputsList()))
        && new ResultFolder(folder).isIntact(manifest, ResultFolder.filesOf(manifest));
  }

  private static List<Fingerprint> withoutStamps(List<Fingerprint> files) {
    return files.stream().map(Fingerprints::withoutStamp).toList();
  }

  /**
   * Uses the run in {@code folder} as the previous run, to compare with and to reuse tiles from. If
   * that run is of a different analysis, adds a warning and does not use it.
   */
  public void follow(Location folder, Manifest manifest) {
    if (manifest.getJob().getAnalysisValue() != analysis.kind()) {
      draft.warn(
          "The latest run in "
              + draft.job().getOutput().getFolder()
              + " is of a different analysis. The earlier runs are kept, but latest.json will now point to this run. Give each job its own --out.");
      return;
    }
    warnOfLostInputs(manifest);
    series
        .setChanges(InputChanges.between(folder, manifest, draft.plan(), observers))
        .addAllPreviousSummary(manifest.getSummaryList());
    Optional<Change> change = analysis.presentation().change();
    if (change.isPresent() && !compareWith(folder, manifest, change.get())) {
      return;
    }
    series
        .setPreviousFolder(folder.path())
        .setPreviousBytes(manifest.getOutputsList().stream().mapToLong(Fingerprint::getSize).sum());
    if (series.getKeepsTiles() && manifest.getBuild().equals(Build.digest())) {
      readLedger(folder);
    }
  }

  /**
   * Warns if inputs of the previous run are missing. Without one of its DEM tiles, a map still
   * looks complete, and the missing area would be mistaken for a real loss of visibility.
   */
  private void warnOfLostInputs(Manifest previous) {
    Set<String> now =
        draft.plan().getInputsList().stream().map(Fingerprint::getPath).collect(Collectors.toSet());
    List<String> lost =
        previous.getInputsList().stream()
            .map(Fingerprint::getPath)
            .filter(path -> !now.contains(path) && !path.endsWith(Fingerprints.WRITE_AHEAD_LOG))
            .toList();
    if (!lost.isEmpty()) {
      draft.warn(
          "The previous run read "
              + Numbers.counted(lost.size(), "file")
              + " that this run lacks: "
              + String.join(", ", lost.subList(0, Math.min(lost.size(), MAX_LOST_NAMED)))
              + (lost.size() > MAX_LOST_NAMED ? " and others" : "")
              + ". The reported changes may be due only to the missing input. If it was not removed on purpose, restore it and run again.");
    }
  }

  /** Plans the layer of changes. Returns false if the previous run's raster is edited or gone. */
  private boolean compareWith(Location folder, Manifest manifest, Change change) {
    Location layer = folder.child(draft.plan().getLayers(0).getName() + ".tif");
    if (!new ResultFolder(folder).isIntact(manifest, List.of(layer.name()))) {
      draft.warn(
          layer
              + " has been changed or removed, so this run is not compared with the previous run.");
      return false;
    }
    List<RasterHeader> headers;
    try (RasterFile raster = RasterFile.open(layer)) {
      headers = List.of(raster.header());
    }
    series.setPreviousLayer(
        RasterGroups.onto(draft.grid(), RasterGroups.of(headers, header -> 1, List.of()), true));
    manifest.getSummaryList().stream()
        .filter(figure -> change.areaFigure().equals(Optional.of(figure.getName())))
        .forEach(figure -> series.setPreviousArea(figure.getValue()));
    Window output = Window.of(draft.plan().getOutput());
    draft.plan().addLayers(Comparison.layerOver(draft.grid(), output, series.getPreviousLayer()));
    return true;
  }

  private void readLedger(Location folder) {
    Set<Location> sound = StateChecksums.intactFiles(folder);
    if (!sound.contains(ledgerOf(folder))) {
      warnOfDamage(folder, ", so all tiles are computed again.");
      return;
    }
    Ledger ledger = ledgerOf(folder).read(Ledger::parseFrom);
    int size = ledger.getFirstTile().getWidth();
    // Keep the previous run's tile boundaries, even if the output has grown or shrunk, so that its
    // tiles can be reused.
    if (size == draft.tiling().size()
        || (size < draft.tiling().size() && !draft.job().getExecution().hasTileSize())) {
      draft.plan().setFirstTile(ledger.getFirstTile());
      for (Ledger.Entry entry : ledger.getEntriesList()) {
        Tile tile = Tile.of(entry.getTile());
        if (sound.contains(KeptTiles.fileOf(folder.path(), tile))) {
          earlier.put(tile, entry);
        }
      }
      int damaged = ledger.getEntriesCount() - earlier.size();
      if (damaged > 0) {
        String tiles = Numbers.counted(damaged, "tile");
        warnOfDamage(folder, " for " + tiles + ", so each affected tile is computed again.");
      }
    }
  }

  private void warnOfDamage(Location run, String rest) {
    draft.warn("The data cached for reuse in " + run + " is damaged or missing" + rest);
  }

  /** Decides which tiles to compute and which to reuse, and records that in the draft plan. */
  public Workload divide() {
    Workload workload = series.getKeepsTiles() ? divideByDigests() : computeAll();
    StoredObservers.store(Location.of(draft.plan().getResultFolder()), observers);
    draft.plan().setSeries(series);
    return workload;
  }

  /**
   * Plans all tasks, with no reuse. If the result is compared with a previous run, every tile is
   * also given an empty result, because a tile that no task reaches may still have lost visibility.
   */
  private Workload computeAll() {
    List<Tile> compared = series.hasPreviousLayer() ? draft.tiling().tiles() : List.of();
    return Workload.of(draft.eyes(), compared.stream().map(SeriesPlanner::blank).toList());
  }

  private static Reuse blank(Tile tile) {
    return Reuse.newBuilder().setTile(tile.key()).setBlank(true).build();
  }

  private Workload divideByDigests() {
    TileDigests digests = new TileDigests(draft, analysis);
    Ledger.Builder ledger = Ledger.newBuilder().setFirstTile(draft.plan().getFirstTile());
    // For each tile to compute, the indexes of the observers whose range includes it.
    Map<Tile, List<Integer>> stale = new HashMap<>();
    List<Reuse> reused = new ArrayList<>();
    for (Tile tile : draft.tiling().tiles()) {
      Optional<Ledger.Entry> entry = digests.entry(tile);
      entry.ifPresent(ledger::addEntries);
      Ledger.Entry before = earlier.get(tile);
      if (entry.isEmpty()) {
        if (series.hasPreviousLayer()) {
          reused.add(blank(tile));
        }
      } else if (before != null && before.getDigest().equals(entry.get().getDigest())) {
        boolean painted =
            KeptTiles.arePainted(draft.job())
                && before.getPaintingDigest().equals(entry.get().getPaintingDigest());
        reused.add(
            Reuse.newBuilder()
                .setTile(tile.key())
                .addAllEyesBefore(before.getEyesList())
                .addAllEyesNow(entry.get().getEyesList())
                .setPainted(painted)
                .build());
        if (painted) {
          series.addAlreadyPainted(tile.key());
        }
      } else {
        stale.put(tile, entry.get().getEyesList());
        series.addStale(tile.key());
      }
    }
    series.setTiles(ledger.getEntriesCount());
    ledgerOf(Location.of(draft.plan().getResultFolder())).write(ledger.build()::writeTo);
    return recomputing(stale, reused);
  }

  private Workload recomputing(Map<Tile, List<Integer>> stale, List<Reuse> reused) {
    if (draft.eyes().isEmpty()) {
      return new Workload(
          List.of(),
          (double) stale.size() / draft.tiling().tiles().size(),
          task -> Tile.allIn(Window.of(task.getTiles())).stream().anyMatch(stale::containsKey),
          reused);
    }
    Map<Integer, Window> wanted = new TreeMap<>();
    for (Map.Entry<Tile, List<Integer>> tile : stale.entrySet()) {
      Window window = draft.tiling().window(tile.getKey());
      for (int eye : tile.getValue()) {
        wanted.merge(
            eye, new Reach(draft.eyes().get(eye), draft.grid()).partOf(window), Window::union);
      }
    }
    List<Eye> needed = new ArrayList<>();
    wanted.forEach(
        (index, cells) -> needed.add(SweepTasks.narrowed(draft.eyes().get(index), cells)));
    return Workload.of(needed, reused);
  }

  private static Location ledgerOf(Location run) {
    return run.child(StateChecksums.FOLDER).child("ledger");
  }
}
