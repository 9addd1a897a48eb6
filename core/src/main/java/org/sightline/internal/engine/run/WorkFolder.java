package org.sightline.internal.engine.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.Task;
import org.sightline.proto.Manifest;

/** Where a run keeps its plan and its unfinished files. It lies inside the result's folder. */
public record WorkFolder(Location folder) {

  public static WorkFolder at(String path) {
    return new WorkFolder(Location.of(path));
  }

  Claim claim() {
    return new Claim(folder);
  }

  /** Stores a plan with its tasks. The plan comes last, so it marks the rest. */
  void store(Plan plan, List<Task> tasks, List<Reuse> reused, PlanDraft draft) {
    for (int wave = 0; wave < plan.getWaves(); wave++) {
      int own = wave;
      // The largest come first, so that no worker starts a long task when the others are nearly
      // done.
      tasksFile(wave)
          .writeAll(
              tasks.stream()
                  .filter(task -> task.getWave() == own)
                  .sorted(Comparator.comparingLong(Task::getWork).reversed())
                  .toList());
    }
    if (plan.hasSeries()) {
      folder.child("reused").writeAll(reused);
    }
    Scene.eyesFile(folder).writeAll(draft.eyes());
    if (!draft.targets().isEmpty()) {
      Scene.targetsFile(folder).writeAll(draft.targets());
    }
    folder.child("plan").write(plan::writeTo);
  }

  void readTasks(int wave, Consumer<Task> visitor) {
    tasksFile(wave).readEach(Task.parser(), visitor);
  }

  private Location tasksFile(int wave) {
    return folder.child("tasks-" + wave);
  }

  /** Visits the tiles that a run of a series takes over. */
  void readReused(Consumer<Reuse> visitor) {
    folder.child("reused").readEach(Reuse.parser(), visitor);
  }

  boolean hasPlan() {
    return folder.child("plan").isFile();
  }

  Plan plan() {
    return folder.child("plan").read(Plan::parseFrom);
  }

  /** The part of a plan that is known before its eyes are placed, if workers place them. */
  Location unfinishedPlan() {
    return folder.child("unfinished-plan");
  }

  /**
   * Keeps a copy of the manifest for the launcher, since a later run may already have replaced the
   * published one.
   */
  void store(Manifest manifest) {
    folder.child("manifest").write(manifest::writeTo);
  }

  Manifest manifest() {
    return folder.child("manifest").read(Manifest::parseFrom);
  }

  Location shapes() {
    return folder.child("shapes");
  }

  /** The members of the archives among the inputs. */
  Location unpacked() {
    return folder.child("unpacked");
  }

  Location records() {
    return folder.child("records");
  }

  Location parts() {
    return folder.child("parts");
  }

  /** The result's files, until all of them are complete. */
  Location staged() {
    return folder.child("staged");
  }

  /** A new folder like {@link #staged}, for one of several attempts that may run at once. */
  Location stagedByNewAttempt() {
    return staged().child(UUID.randomUUID().toString());
  }

  Location progress() {
    return folder.child("progress");
  }

  /**
   * Runs some work. If it finds the input wrong, the message is kept for the launcher, since an
   * engine may wrap the exception beyond recognition.
   */
  void recordingInputErrors(Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      inputErrorFile().write(String.valueOf(e.getMessage()));
      throw e;
    }
  }

  /** The message of the last error that a worker found in the input, if one can be read. */
  Optional<String> inputError() {
    try {
      return inputErrorFile().readIfPresent().map(bytes -> new String(bytes, UTF_8));
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private Location inputErrorFile() {
    return folder.child("input-error");
  }
}
