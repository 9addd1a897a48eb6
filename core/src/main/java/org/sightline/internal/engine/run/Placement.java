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
 * Puts a staged result in place. The pipeline does so if it runs unattended, as on Dataflow.
 * Otherwise the launcher does, so that a job whose launcher was killed replaces nothing.
 */
final class Placement {
  private final Plan plan;
  private final WorkFolder work;
  private final ResultFolder result;

  Placement(Plan plan) {
    this.plan = plan;
    this.work = WorkFolder.at(plan.getWorkFolder());
    this.result = new ResultFolder(Location.of(plan.getResultFolder()));
  }

  /** Moves in the result that the engine has staged. The launcher calls it. */
  void moveIn() {
    Manifest manifest = work.manifest();
    requireSoundInputs();
    result.moveIn(work.claim(), work.staged(), manifest);
    pointSeriesTo(manifest);
  }

  /**
   * Stages a result and copies it in. A pipeline may make several attempts at this, even at the
   * same time or after the work folder is gone. Each stages the same layers in a folder of its own.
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
        requireSoundInputs();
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
      // Another attempt has cleaned up, and this one has written there since.
      work.claim().release();
    }
    // Another run may have replaced the result already.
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

  /** Refuses a result if an input has changed of which workers may have read either version. */
  private void requireSoundInputs() {
    Set<Fingerprint> pinned = new HashSet<>(pinnedInputs());
    Fingerprints.requireUnchanged(
        plan.getInputsList().stream().filter(input -> !pinned.contains(input)).toList());
  }

  private List<Fingerprint> pinnedInputs() {
    return plan.getPinsObjects() ? inBuckets(plan.getInputsList()) : List.of();
  }

  /** A warning if inputs have changed that the workers went on reading as they were. */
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
                    + " changed while the job ran. The result is of the inputs as they were at its"
                    + " start. Run the job again for the new ones.");
  }

  static List<Fingerprint> inBuckets(List<Fingerprint> inputs) {
    return inputs.stream().filter(input -> !Location.of(input.getPath()).isOnDisk()).toList();
  }
}
