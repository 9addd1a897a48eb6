package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;

/**
 * The output and work folders of one run. Creating this object writes nothing.
 *
 * @param newFolders the work folder's ancestors that do not exist yet, innermost first. A failed
 *     run removes them.
 */
record Destination(
    Optional<Series> series, ResultFolder result, WorkFolder work, List<Location> newFolders) {
  /** Determines the folders for a run of the job. {@code runName} comes from {@link RunNames}. */
  static Destination of(Job job, String runName) {
    Location out = Location.of(job.getOutput().getFolder());
    Checks.require(
        out.hasFolders(),
        out
            + " is on a web server, which Sightline can only read. Give --out a folder on the disk, or in gs:// or s3://.");
    Optional<Series> series =
        job.getOutput().hasSeries() ? Optional.of(new Series(out)) : Optional.empty();
    Location folder = series.map(runs -> runs.run(runName)).orElse(out);
    WorkFolder work = new WorkFolder(folder.child(Claim.PREFIX + runName));
    List<Location> newFolders = new ArrayList<>();
    for (Location above = folder; above.isOnDisk() && !above.exists(); above = above.parent()) {
      newFolders.add(above);
    }
    return new Destination(series, new ResultFolder(folder), work, newFolders);
  }

  /**
   * Returns a destination that checks the same folders, but writes only into a temporary one.
   * Throws if the real folder is on a disk and could not be written.
   */
  Destination forDryRun() {
    result.requireNoFileInPath();
    Location existing =
        newFolders.isEmpty() ? result.folder() : newFolders.get(newFolders.size() - 1).parent();
    Checks.require(
        !existing.isOnDisk() || Files.isWritable(Path.of(existing.path())),
        existing + " cannot be written. Check its permissions, or give another --out.");
    Location scratch = TemporaryFiles.newFolder();
    return new Destination(
        series,
        series.isPresent() ? new ResultFolder(scratch) : result,
        new WorkFolder(scratch.child(work.folder().name())),
        List.of(scratch));
  }

  /** Returns the work folders of other runs that have not given this job's current result. */
  List<Claim> otherClaims() {
    return series.map(Series::runsAfterLatest).orElse(List.of(result.folder())).stream()
        .flatMap(folder -> Claim.allIn(folder).stream())
        .filter(claim -> !claim.equals(work.claim()))
        .toList();
  }

  /**
   * Throws if the plan would overwrite an input, or a file that Sightline did not write or that was
   * edited since. Warns of another run in the same folder, and of outdated sidecar files.
   */
  void requireSafeToWrite(Plan plan, List<Eye> eyes, Warnings warnings) {
    if (plan.getJob().getOutput().getPerObserver()) {
      Location views = result.folder().child(ResultFile.OWN_VIEWS);
      Checks.require(
          !views.isOnDisk() || !(views.isFile() || views.isLink()),
          "--per-observer needs the folder "
              + views
              + ", but a file or a link has that name. Move it away, or give another --out.");
    }
    result.requireSafeToWrite(work.claim(), Publisher.namesOf(plan, eyes), plan.getInputsList());
    if (!plan.getJob().getOutput().getOverwrite() && result.isClaimedBefore(work.claim())) {
      warnings.add(
          "Another run is writing to "
              + result.folder()
              + ". This run's result will be kept only if the other run fails. Give another --out.");
    }
    for (Location sidecar : result.staleSidecars(plan.getLayersList())) {
      warnings.add(
          sidecar
              + " was not written by Sightline, so it is kept, but GDAL and QGIS will apply it to"
              + " the new layer. Delete it if it describes an earlier result.");
    }
  }

  /** Deletes the files that an unfinished run has written, ignoring I/O errors. */
  void discard() {
    try {
      work.claim().release();
      if (series.isPresent() && result.ownManifest().isEmpty()) {
        Series.remove(result.folder());
      }
      newFolders.forEach(Location::deleteNonRecursively);
    } catch (UncheckedIOException e) {
      // Do not mask the error that ended the run. The next run deletes the remaining files.
    }
  }
}
