package org.sightline.internal.engine.run;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Claim;
import org.sightline.internal.engine.resume.CheckpointReader;
import org.sightline.internal.engine.resume.SameWork;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;

/** Finds the runs of a job's output folder that were killed or failed, and their saved work. */
final class InterruptedRuns {
  /**
   * The work of interrupted runs that a new run continues.
   *
   * @param plan the plan of the newest of them, whose runner and estimate still hold
   * @param tasks the tasks of all of them. Another division would not match the saved results.
   */
  record SavedWork(Plan plan, List<Task> tasks, List<Location> workFolders) {}

  private final PlanOrBuilder plan;
  // The plans of the runs that are not known to be alive, newest first.
  private final Map<WorkFolder, Plan> others = new LinkedHashMap<>();

  /** Looks for the runs that came before {@code plan}, which must have its resume field set. */
  InterruptedRuns(Destination destination, PlanOrBuilder plan) {
    this.plan = plan;
    destination.otherClaims().stream()
        .filter(claim -> !claim.isRunning())
        .sorted(Comparator.comparing(Claim::runName).reversed())
        .map(claim -> new WorkFolder(claim.folder()))
        .forEach(work -> planIn(work).ifPresent(found -> others.put(work, found)));
  }

  private static Optional<Plan> planIn(WorkFolder work) {
    try {
      return Optional.of(work.plan());
    } catch (UncheckedIOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private Stream<WorkFolder> where(Predicate<Plan> test) {
    return others.entrySet().stream()
        .filter(run -> test.test(run.getValue()))
        .map(Map.Entry::getKey);
  }

  /**
   * Returns the work folders of the runs whose launchers have died and left a job on this cluster.
   */
  List<String> findOrphans() {
    String master = plan.getJob().getExecution().getFlinkMaster();
    Claim.markSilent(
        where(other -> SameWork.isPlannedBy(plan, other)).map(WorkFolder::claim).toList());
    return where(
            other ->
                !master.isEmpty() && other.getJob().getExecution().getFlinkMaster().equals(master))
        .filter(work -> work.claim().isAbandoned())
        .map(work -> requireNonNull(others.get(work)).getWorkFolder())
        .toList();
  }

  /** Returns whether any of the runs has saved work, whether or not it can be used. */
  boolean haveSavedWork() {
    return others.keySet().stream()
        .map(WorkFolder::folder)
        .anyMatch(CheckpointReader::hasSavedWork);
  }

  /** Returns the saved work that the new run can use, if there is any. */
  Optional<SavedWork> savedWork() {
    List<WorkFolder> alike =
        where(other -> SameWork.isPlannedBy(plan, other))
            .filter(work -> CheckpointReader.hasSavedWork(work.folder()))
            .toList();
    for (WorkFolder newest : alike) {
      Plan earlier = requireNonNull(others.get(newest));
      List<String> checksums = earlier.getResume().getTaskChecksumsList();
      Optional<List<Task>> tasks = intactTasks(newest, earlier).filter(this::fitInMemory);
      if (tasks.isPresent()) {
        List<Location> folders =
            where(other -> other.getResume().getTaskChecksumsList().equals(checksums))
                .filter(alike::contains)
                .map(WorkFolder::folder)
                .toList();
        return Optional.of(new SavedWork(earlier, tasks.get(), folders));
      }
    }
    return Optional.empty();
  }

  private static Optional<List<Task>> intactTasks(WorkFolder work, Plan earlier) {
    List<Task> all = new ArrayList<>();
    List<String> checksums = new ArrayList<>();
    try {
      for (int wave = 0; wave < earlier.getWaves(); wave++) {
        int first = all.size();
        work.readTasks(wave, all::add);
        checksums.add(Fingerprints.checksumOf(all.subList(first, all.size())));
      }
    } catch (UncheckedIOException missingOrDamaged) {
      return Optional.empty();
    }
    return !checksums.isEmpty() && checksums.equals(earlier.getResume().getTaskChecksumsList())
        ? Optional.of(all)
        : Optional.empty();
  }

  private boolean fitInMemory(List<Task> tasks) {
    Resources resources = Resources.of(plan);
    return tasks.stream().allMatch(task -> SweepTasks.fits(task, resources));
  }
}
