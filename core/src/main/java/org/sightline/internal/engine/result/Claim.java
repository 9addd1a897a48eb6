package org.sightline.internal.engine.result;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.ProcessIdentity.State;

/**
 * A run's work folder, used to coordinate runs that share an output folder. It shows other runs
 * whether this run is still active, and whether it is moving its files into place.
 */
public record Claim(Location folder) {
  /** A work folder's name is this prefix followed by the name of its run. */
  public static final String PREFIX = ".sightline-work-";

  /** The time between two signs of life from a launcher. */
  public static final Duration HEARTBEAT = Duration.ofSeconds(4);

  private static final int MISSED_HEARTBEATS = 4;
  private static final String ENDED_MARK = "ended";
  // The time after which the lock of a run on another machine is considered abandoned.
  private static final Duration LOCK_TIMEOUT = Duration.ofMinutes(10);
  private static final String LOCK_PREFIX = "turn";
  private static final long PAUSE_NANOS = 100_000_000;
  // The work folders of this process's runs that have ended, but that are not deleted.
  private static final Set<Location> ENDED = ConcurrentHashMap.newKeySet();

  /** Returns the work folders in an output folder, earliest first. */
  public static List<Claim> allIn(Location output) {
    return output.children().stream()
        .filter(child -> child.name().startsWith(PREFIX))
        .map(Claim::new)
        .filter(claim -> RunNames.isRunName(claim.runName()))
        .toList();
  }

  public String runName() {
    return folder.name().substring(PREFIX.length());
  }

  /** Records this process as the run's owner, so that other runs can detect if it is killed. */
  public void tieToThisProcess() {
    folder.child("launcher").write(ProcessIdentity.current());
  }

  /** Records that the run has failed, although its process may live on. The folder is kept. */
  public void markEnded() {
    ENDED.add(folder);
    folder.child("launcher").write(ENDED_MARK);
  }

  /** Shows runs on other machines that the launcher is alive. Call it every {@link #HEARTBEAT}. */
  public void beat() {
    folder.child("heartbeat").write(Instant.now().toString());
  }

  /**
   * Finds out which of these runs have lost a launcher on another machine, and marks them as
   * abandoned. It waits for several heartbeats, since the machines' clocks may differ.
   */
  public static void markSilent(List<Claim> claims) {
    Map<Claim, String> beats = new HashMap<>();
    for (Claim claim : claims) {
      if (claim.state() == State.UNKNOWN && !claim.isAbandoned()) {
        claim.lastBeat().ifPresent(beat -> beats.put(claim, beat));
      }
    }
    long deadline = System.nanoTime() + HEARTBEAT.multipliedBy(MISSED_HEARTBEATS).toNanos();
    while (!beats.isEmpty() && System.nanoTime() < deadline) {
      LockSupport.parkNanos(10 * PAUSE_NANOS);
      beats
          .entrySet()
          .removeIf(run -> !run.getKey().lastBeat().equals(Optional.of(run.getValue())));
    }
    beats.forEach((claim, beat) -> claim.folder.child("silent-since").write(beat));
  }

  private Optional<String> lastBeat() {
    return folder.child("heartbeat").readTextIfPresent();
  }

  /** Returns whether {@link #markSilent} found no launcher, and none has shown itself since. */
  private boolean isSilent() {
    Optional<String> since = folder.child("silent-since").readTextIfPresent();
    return since.isPresent() && since.equals(lastBeat());
  }

  /** Removes the work folder of a run that has ended. */
  public void release() {
    ENDED.add(folder);
    folder.delete();
    ENDED.remove(folder);
  }

  private State state() {
    return ENDED.contains(folder)
        ? State.ENDED
        : folder
            .child("launcher")
            .readTextIfPresent()
            .map(owner -> owner.equals(ENDED_MARK) ? State.ENDED : ProcessIdentity.stateOf(owner))
            .orElse(State.UNKNOWN);
  }

  /** Returns whether the run's process is known to be alive. */
  public boolean isRunning() {
    return state() == State.RUNNING;
  }

  /** Returns whether the run is known, or for its age assumed, to have no launcher any more. */
  public boolean isAbandoned() {
    State state = state();
    return state == State.ENDED
        || (state == State.UNKNOWN && (RunNames.isOverdue(runName()) || isSilent()));
  }

  boolean isEarlierThan(Claim other) {
    return runName().compareTo(other.runName()) < 0;
  }

  /**
   * Runs {@code step} under a lock on the output folder. The lock uses plain files, so that it also
   * works in a bucket. A run first writes its lock file and then looks for those of other runs, so
   * two runs can never both find none. In a conflict, the run that started later backs off.
   */
  void withLock(Runnable step) {
    // A cluster may retry this step while an earlier attempt is still running. Each attempt writes
    // its own lock file, so the run holds the lock until all its attempts have finished.
    Location lock = folder.child(LOCK_PREFIX + "-" + Long.toHexString(new Random().nextLong()));
    while (true) {
      lock.write(Long.toString(Instant.now().toEpochMilli()));
      List<Claim> rivals =
          allIn(folder.parent()).stream()
              .filter(other -> !other.folder.equals(folder) && other.wantsLock())
              .toList();
      if (rivals.isEmpty()) {
        break;
      }
      if (rivals.get(0).isEarlierThan(this)) {
        lock.deleteNonRecursively();
      }
      LockSupport.parkNanos(PAUSE_NANOS + new Random().nextLong(PAUSE_NANOS));
    }
    try {
      step.run();
    } finally {
      lock.deleteNonRecursively();
    }
  }

  private boolean wantsLock() {
    return folder.children().stream()
        .map(Location::name)
        .anyMatch(name -> name.startsWith(LOCK_PREFIX) && isLiveLock(name));
  }

  private boolean isLiveLock(String name) {
    Optional<Instant> since =
        folder.child(name).readTextIfPresent().map(Long::parseLong).map(Instant::ofEpochMilli);
    return since.isPresent()
        && switch (state()) {
          case RUNNING -> true;
          case ENDED -> false;
          case UNKNOWN -> since.get().plus(LOCK_TIMEOUT).isAfter(Instant.now());
        };
  }
}
