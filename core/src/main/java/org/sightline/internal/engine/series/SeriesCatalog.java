package org.sightline.internal.engine.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.output.export.StacCollection;
import org.sightline.internal.output.export.StacCollection.Entry;
import org.sightline.proto.Job;

/** Keeps a series' STAC collection in step with the runs that exist and are not held back. */
public final class SeriesCatalog {
  private final Series series;
  private final StacCollection collection;
  // A complete run does not change, so its files are read only once.
  private final Map<Location, Optional<Entry>> entries = new ConcurrentHashMap<>();

  public SeriesCatalog(Series series) {
    this.series = series;
    collection = new StacCollection(series.folder());
  }

  private static boolean isAskedFor(Job job) {
    return Exports.of(job).contains(Exports.STAC);
  }

  /** Throws if the job asks for STAC, and the collection would overwrite someone else's file. */
  public void requireWritable(Job job) {
    if (isAskedFor(job)) {
      collection.requireWritable();
    }
  }

  /**
   * Updates the collection when the latest run is still current. The collection may have been
   * deleted, or that run may have been killed just before it could update it.
   */
  public void repair(Job job) {
    if (isAskedFor(job)) {
      update(job);
    }
  }

  /**
   * Updates the collection after runs have been published or deleted. A job that does not ask for
   * STAC creates no collection, but updates an existing one, since it may have deleted listed runs.
   */
  void update(Job job) {
    if (!isAskedFor(job) && !collection.exists()) {
      return;
    }
    // Another process may delete a run after it is listed here, and find nothing to correct because
    // this update has not been stored yet. So the runs are listed again afterwards.
    List<Location> listed = new ArrayList<>();
    do {
      collection.update(
          () -> {
            listed.clear();
            listed.addAll(series.completeRuns());
            return entriesOf(listed);
          });
    } while (!listed.equals(series.completeRuns()));
  }

  private List<Entry> entriesOf(List<Location> runs) {
    int threads = Concurrently.threadsFor(runs.size(), series.folder().isOnDisk());
    return Concurrently.map(runs, threads, run -> entries.computeIfAbsent(run, this::read)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Entry> read(Location run) {
    return new ResultFolder(run)
        .ownManifest()
        .filter(manifest -> manifest.getHeldBack().isEmpty())
        .flatMap(manifest -> collection.entryOf(run, manifest));
  }
}
