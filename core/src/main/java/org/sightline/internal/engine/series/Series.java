package org.sightline.internal.engine.series;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.proto.Latest;
import org.sightline.proto.Manifest;

/**
 * The output folder of a job that is run repeatedly. It has a subfolder for each run, and the file
 * {@code latest.json}, which points to the newest complete run.
 */
public record Series(Location folder) {
  private static final String LATEST = "latest.json";
  private static final String RUNS = "runs";

  public Location run(String name) {
    return folder.child(RUNS).child(name);
  }

  /** Returns the folders of the runs that have a result, oldest first. */
  public List<Location> completeRuns() {
    return folder.child(RUNS).children().stream()
        .filter(run -> RunNames.isRunName(run.name()) && run.child(Formats.MANIFEST).isFile())
        .toList();
  }

  /** Returns the folders of the runs that started after the latest, whether complete or not. */
  public List<Location> runsAfterLatest() {
    String latest = pointerTarget().map(Location::name).orElse("");
    return folder.child(RUNS).children().stream()
        .filter(run -> RunNames.isRunName(run.name()) && run.name().compareTo(latest) > 0)
        .toList();
  }

  /** Returns the newest complete run's folder. Throws if {@code latest.json} is not Sightline's. */
  public Optional<Location> latest() {
    return pointerTarget().filter(run -> run.child(Formats.MANIFEST).isFile());
  }

  private Optional<Location> pointerTarget() {
    Location pointer = folder.child(LATEST);
    return Formats.readIfPresent(pointer).map(bytes -> run(nameIn(pointer, bytes)));
  }

  private static String nameIn(Location pointer, byte[] bytes) {
    String run = Formats.parseLatest(pointer, bytes).getRun();
    return run.substring(run.lastIndexOf('/') + 1);
  }

  /** Returns the newest complete run, and protects it from deletion until {@code run} has ended. */
  public Optional<Location> reserveBaseFor(Location run) {
    Optional<Location> base = pointerTarget();
    while (base.isPresent()) {
      baseRecord(run).write(base.get().name());
      // The file just written reserves the newest run. Another process deletes that run only after
      // updating latest.json and then checking for reservations. So if latest.json is still
      // unchanged, this reservation was written in time.
      Optional<Location> now = pointerTarget();
      if (now.equals(base)) {
        break;
      }
      base = now;
    }
    return base.filter(found -> found.child(Formats.MANIFEST).isFile());
  }

  private static Location baseRecord(Location run) {
    return run.child(StateChecksums.FOLDER).child("base");
  }

  /** Touches {@code latest.json}, to show monitoring that its run was checked and is current. */
  public void markCurrent() {
    folder.child(LATEST).markCurrent();
  }

  /**
   * Points {@code latest.json} to a complete run, unless it is held back or a later run has already
   * finished. Then deletes the oldest runs beyond the number to keep.
   */
  public void publish(Location run, Manifest manifest) {
    if (manifest.getHeldBack().isEmpty()) {
      pointTo(run, manifest);
    }
    prune(run, manifest);
    new SeriesCatalog(this).update(manifest.getJob());
  }

  private void pointTo(Location run, Manifest manifest) {
    Location pointer = folder.child(LATEST);
    Latest latest =
        Latest.newBuilder()
            .setFormatVersion(Formats.VERSION)
            .setRun(RUNS + "/" + run.name())
            .setStarted(manifest.getTimings().getStarted())
            .build();
    pointer.update(
        current ->
            current.length > 0 && nameIn(pointer, current).compareTo(run.name()) > 0
                ? current
                : Formats.print(latest).getBytes(UTF_8));
  }

  /** Counts the runs that were held back apart, so that they never displace a published one. */
  private void prune(Location own, Manifest manifest) {
    int keep = manifest.getJob().getOutput().getSeries().getKeep();
    int kind = manifest.getJob().getAnalysisValue();
    String newest = pointerTarget().orElse(own).name();
    Set<String> spared = new HashSet<>(List.of(own.name()));
    List<Location> published = new ArrayList<>();
    List<Location> heldBack = new ArrayList<>();
    for (Location run : folder.child(RUNS).children()) {
      if (!RunNames.isRunName(run.name()) || run.isLink() || run.isFile()) {
        continue;
      }
      ResultFolder result = new ResultFolder(run);
      if (run.child(Formats.MANIFEST).exists()) {
        result
            .ownManifest()
            .filter(other -> other.getJob().getAnalysisValue() == kind)
            .ifPresent(other -> (other.getHeldBack().isEmpty() ? published : heldBack).add(run));
      } else if (mayHaveDied(run, own) && result.clearAbandonedWork()) {
        remove(run);
      } else {
        baseRecord(run).readTextIfPresent().ifPresent(spared::add);
      }
    }
    Predicate<Location> isInput = ResultFolder.isAmong(manifest.getInputsList());
    Stream.concat(
            beyond(keep, published).filter(run -> run.name().compareTo(newest) < 0),
            beyond(keep, heldBack))
        .filter(run -> !spared.contains(run.name()) && run.children().stream().noneMatch(isInput))
        .filter(run -> new ResultFolder(run).clearAbandonedWork())
        .forEach(Series::remove);
  }

  /** An unfinished run without a work folder may be just starting or ending, unless it is old. */
  private static boolean mayHaveDied(Location run, Location own) {
    return RunNames.isOverdue(run.name())
        || (run.name().compareTo(own.name()) < 0 && isKnownToBeInterrupted(run));
  }

  private static boolean isKnownToBeInterrupted(Location run) {
    // The manifest is looked for last, since a run writes it before its process ends.
    return Claim.allIn(run).stream().anyMatch(Claim::isAbandoned)
        && !run.child(Formats.MANIFEST).exists();
  }

  private static Stream<Location> beyond(int keep, List<Location> runs) {
    return runs.stream().limit(keep == 0 ? 0 : Math.max(0, runs.size() - keep));
  }

  /** Deletes a run's files. Its folder stays if it has files that Sightline did not write. */
  public static void remove(Location run) {
    new ResultFolder(run).removeResult();
    run.child(StateChecksums.FOLDER).delete();
    run.deleteNonRecursively();
  }
}
