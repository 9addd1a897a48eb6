package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Manifest;

/** The subfolder of the result folder in which a run keeps its plan and intermediate files. */
public record WorkFolder(Location folder) {
  public static WorkFolder at(String path) {
    return new WorkFolder(Location.of(path));
  }

  Claim claim() {
    return new Claim(folder);
  }

  void storeEyes(PlanDraft draft) {
    Scene.eyesFile(folder).writeAll(draft.eyes());
    if (!draft.targets().isEmpty()) {
      Scene.targetsFile(folder).writeAll(draft.targets());
    }
  }

  /** Stores the tasks of each wave, and returns the checksums of those lists. */
  List<String> storeTasks(int waves, List<Task> tasks) {
    List<String> checksums = new ArrayList<>();
    for (int wave = 0; wave < waves; wave++) {
      int current = wave;
      // The largest tasks come first, so that no long task starts when the others are nearly done.
      List<Task> own =
          tasks.stream()
              .filter(task -> task.getWave() == current)
              .sorted(Comparator.comparingLong(Task::getWork).reversed())
              .toList();
      tasksFile(wave).writeAll(own);
      checksums.add(Fingerprints.checksumOf(own));
    }
    return checksums;
  }

  /**
   * Stores a plan. Call it after the eyes and tasks are stored, since it marks them as complete.
   */
  void store(Plan plan, List<Reuse> reused) {
    if (plan.hasSeries()) {
      folder.child("reused").writeAll(reused);
    }
    folder.child("plan").write(plan::writeTo);
  }

  void readTasks(int wave, Consumer<Task> visitor) {
    tasksFile(wave).readEach(Task.parser(), visitor);
  }

  private Location tasksFile(int wave) {
    return folder.child("tasks-" + wave);
  }

  /** Passes each tile that is reused from the series' previous run to {@code visitor}. */
  void readReused(Consumer<Reuse> visitor) {
    folder.child("reused").readEach(Reuse.parser(), visitor);
  }

  boolean hasPlan() {
    return folder.child("plan").isFile();
  }

  Plan plan() {
    return folder.child("plan").read(Plan::parseFrom);
  }

  /** Returns the file for the partial plan that workers read in order to place observers. */
  Location unfinishedPlan() {
    return folder.child("unfinished-plan");
  }

  /** Saves the manifest for the launching process, as a later run may replace the result. */
  void store(Manifest manifest) {
    folder.child("manifest").write(manifest::writeTo);
  }

  Manifest manifest() {
    return folder.child("manifest").read(Manifest::parseFrom);
  }

  Location shapes() {
    return folder.child("shapes");
  }

  /** Returns the folder into which input archives are unpacked. */
  Location unpacked() {
    return folder.child("unpacked");
  }

  Location records() {
    return folder.child("records");
  }

  Location parts() {
    return folder.child("parts");
  }

  /** Returns the folder in which the result's files wait until all of them are complete. */
  Location staged() {
    return folder.child("staged");
  }

  /** Returns a unique staging folder, for one of several possibly concurrent attempts. */
  Location stagedByNewAttempt() {
    return staged().child(UUID.randomUUID().toString());
  }

  Location progress() {
    return folder.child("progress");
  }

  /**
   * Runs {@code work}. If it rejects an input, saves the message in a file before rethrowing, so
   * that the launching process can show it even though the engine wraps the exception.
   */
  void recordingInputErrors(Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      inputErrorFile().write(String.valueOf(e.getMessage()));
      throw e;
    }
  }

  /** Returns the message of the last input error that a worker saved, if it can be read. */
  Optional<String> inputError() {
    try {
      return inputErrorFile().readTextIfPresent();
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** Stores a warning about the way the run went, which is no part of its result. */
  void addWarning(String warning) {
    try {
      folder.child("warnings").child(Integer.toHexString(warning.hashCode())).write(warning);
    } catch (UncheckedIOException | BadInputException e) {
      // If the work folder cannot be written, the run fails with a message of its own.
    }
  }

  List<String> warnings() {
    return folder.child("warnings").children().stream()
        .filter(file -> !file.name().startsWith("."))
        .flatMap(file -> file.readTextIfPresent().stream())
        .toList();
  }

  private Location inputErrorFile() {
    return folder.child("input-error");
  }
}
