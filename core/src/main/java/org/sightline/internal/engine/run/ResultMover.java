package org.sightline.internal.engine.run;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Manifest;

/**
 * Moves a finished result from the work folder into the output folder. An unattended pipeline, as
 * on Dataflow, does this itself. Otherwise the launching process does it, so that a job whose
 * launcher was killed overwrites nothing.
 */
final class ResultMover {
  private final Plan plan;
  private final WorkFolder work;
  private final ResultFolder result;

  ResultMover(Plan plan) {
    this.plan = plan;
    this.work = WorkFolder.at(plan.getWorkFolder());
    this.result = new ResultFolder(Location.of(plan.getResultFolder()));
  }

  /** Moves the staged result into the output folder. Called by the launching process. */
  void moveIn() {
    Manifest manifest = work.manifest();
    requireUnchangedInputs();
    result.moveIn(work.claim(), work.staged(), manifest);
    pointSeriesTo(manifest);
  }

  /**
   * Stages a result and copies it into the output folder. A pipeline may retry this, even
   * concurrently or after the work folder is deleted, so each attempt has its own staging folder.
   *
   * @param staging writes the result into the folder given, and returns its manifest
   * @return the manifest of the attempt that succeeded
   */
  Manifest stageAndCopyIn(Function<Location, Manifest> staging) {
    Optional<Manifest> own = published();
    if (own.isEmpty()) {
      try {
        Location staged = work.stagedByNewAttempt();
        own = Optional.of(staging.apply(staged));
        requireUnchangedInputs();
        result.copyIn(work.claim(), staged, own.get());
      } catch (RuntimeException e) {
        own = published();
        if (own.isEmpty()) {
          throw e;
        }
      }
    }
    Optional<Manifest> published = published();
    published.ifPresent(this::pointSeriesTo);
    if (!work.hasPlan()) {
      // Another attempt deleted the work folder, and this attempt has partly recreated it.
      work.claim().release();
    }
    // If a later run has already replaced this run's result, return the manifest made here.
    return published.orElse(own.get());
  }

  private Optional<Manifest> published() {
    return result.manifestOf(work.claim());
  }

  private void pointSeriesTo(Manifest manifest) {
    if (plan.hasSeries()) {
      new Series(Location.of(plan.getJob().getOutput().getFolder()))
          .publish(result.folder(), manifest);
    }
  }

  /** Throws if an input has changed, except a remote file read in its original version. */
  private void requireUnchangedInputs() {
    Set<Fingerprint> pinned = new HashSet<>(pinnedInputs());
    Fingerprints.requireUnchanged(
        plan.getInputsList().stream().filter(input -> !pinned.contains(input)).toList());
  }

  private List<Fingerprint> pinnedInputs() {
    return plan.getPinsObjects()
        ? remote(plan.getInputsList()).stream()
            .filter(input -> !Fingerprints.isSampled(input))
            .toList()
        : List.of();
  }

  /** Returns a warning if inputs changed during the run while workers read the old versions. */
  Optional<String> outdatedInputs() {
    List<String> changed = Fingerprints.changedAmong(pinnedInputs());
    return changed.stream()
        .findFirst()
        .map(
            first ->
                first
                    + (changed.size() > 1
                        ? " and " + Numbers.counted(changed.size() - 1, "other file")
                        : "")
                    + " changed while the job ran. The result uses the inputs as they were at its"
                    + " start. Run the job again to use the new data.");
  }

  static List<Fingerprint> remote(List<Fingerprint> inputs) {
    return inputs.stream().filter(input -> !Location.of(input.getPath()).isOnDisk()).toList();
  }
}
