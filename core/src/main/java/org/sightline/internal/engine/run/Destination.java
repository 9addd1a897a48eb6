package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;

/** The folders that one run writes in. Nothing is written until the run does so. */
final class Destination {
  private final Optional<Series> series;
  private final ResultFolder result;
  private final WorkFolder work;

  // The folders on the way to the work folder that this run has to make, the innermost first.
  private final List<Location> newFolders = new ArrayList<>();

  /** Finds the folders of the job's run with this name, which must come from {@link RunNames}. */
  Destination(Job job, String runName) {
    Location out = Location.of(job.getOutput().getFolder());
    series = job.getOutput().hasSeries() ? Optional.of(new Series(out)) : Optional.empty();
    result = new ResultFolder(series.map(runs -> runs.run(runName)).orElse(out));
    work = new WorkFolder(result.folder().child(Claim.PREFIX + runName));
    for (Location above = result.folder();
        above.isOnDisk() && !above.exists();
        above = above.parent()) {
      newFolders.add(above);
    }
  }

  Optional<Series> series() {
    return series;
  }

  ResultFolder result() {
    return result;
  }

  WorkFolder work() {
    return work;
  }

  /** Refuses a plan whose files would replace what they must not, and warns of other conflicts. */
  void requireRoom(Plan plan, Warnings warnings) {
    result.requireRoom(work.claim(), Publisher.namesOf(plan), plan.getInputsList());
    if (!plan.getJob().getOutput().getOverwrite() && result.isClaimedBefore(work.claim())) {
      warnings.add(
          "Another run is at work in "
              + result.folder()
              + ". This one will be kept only if that one fails first. Give another --out.");
    }
    for (Location sidecar : result.staleSidecars(plan.getLayersList())) {
      warnings.add(
          sidecar
              + " is another program's, so it stays, but GDAL and QGIS will apply it to the new"
              + " layer. Remove it if it describes an earlier one.");
    }
  }

  /** Removes what an unfinished run has written, as far as that can be done. */
  void discard() {
    try {
      work.claim().release();
      if (series.isPresent() && result.ownManifest().isEmpty()) {
        Series.remove(result.folder());
      }
      newFolders.forEach(Location::deleteAlone);
    } catch (UncheckedIOException e) {
      // The failure that led here is the one to report. The next run clears what is left.
    }
  }
}
