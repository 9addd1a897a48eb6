package org.sightline.internal.engine.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.result.Launcher.State;

/**
 * A run's work folder, as other runs into the same output folder see it: it tells them whether the
 * run is still at work, and whether it is moving its files into place.
 */
public record Claim(Location folder) {
  /** A work folder's name is this prefix followed by the name of its run. */
  public static final String PREFIX = ".sightline-work-";

  // How long to wait for a run on another machine that has begun to move its files into place.
  private static final Duration LONGEST_TURN = Duration.ofMinutes(10);
  private static final String TURN = "turn";
  private static final long PAUSE_NANOS = 100_000_000;
  // Runs of this process that have ended, but whose folders could not be removed.
  private static final Set<Location> ENDED = ConcurrentHashMap.newKeySet();

  /** The work folders in an output folder, the earliest first. */
  static List<Claim> allIn(Location output) {
    return output.children().stream()
        .filter(child -> child.name().startsWith(PREFIX))
        .map(Claim::new)
        .filter(claim -> RunNames.isOne(claim.runName()))
        .toList();
  }

  public String runName() {
    return folder.name().substring(PREFIX.length());
  }

  /** Records that the run ends with this process, so that others can tell if it has been killed. */
  public void tieToThisProcess() {
    folder.child("launcher").write(Launcher.current());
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
        : text("launcher").map(Launcher::stateOf).orElse(State.UNKNOWN);
  }

  /** Whether the run is certain to be at work. */
  boolean isRunning() {
    return state() == State.RUNNING;
  }

  boolean isAbandoned() {
    State state = state();
    return state == State.ENDED || (state == State.UNKNOWN && RunNames.isOverdue(runName()));
  }

  boolean isEarlierThan(Claim other) {
    return runName().compareTo(other.runName()) < 0;
  }

  /**
   * Runs a step under a lock on the output folder, which is made of plain files so that it works in
   * a bucket too. A run first writes that it wants a turn, and then looks for others that do, so
   * two can never both find none. The run that started later yields.
   */
  void inTurn(Runnable step) {
    // Two attempts of one run share its turn, which lasts until both have ended.
    Location turn = folder.child(TURN + "-" + Long.toHexString(new Random().nextLong()));
    while (true) {
      turn.write(Long.toString(Instant.now().toEpochMilli()));
      List<Claim> rivals =
          allIn(folder.parent()).stream()
              .filter(other -> !other.folder.equals(folder) && other.wantsTurn())
              .toList();
      if (rivals.isEmpty()) {
        break;
      }
      if (rivals.get(0).isEarlierThan(this)) {
        turn.deleteAlone();
      }
      LockSupport.parkNanos(PAUSE_NANOS + new Random().nextLong(PAUSE_NANOS));
    }
    try {
      step.run();
    } finally {
      turn.deleteAlone();
    }
  }

  private boolean wantsTurn() {
    return folder.children().stream()
        .map(Location::name)
        .anyMatch(name -> name.startsWith(TURN) && isCurrentTurn(name));
  }

  private boolean isCurrentTurn(String name) {
    Optional<Instant> since = text(name).map(text -> Instant.ofEpochMilli(Long.parseLong(text)));
    return since.isPresent()
        && switch (state()) {
          case RUNNING -> true;
          case ENDED -> false;
          case UNKNOWN -> since.get().plus(LONGEST_TURN).isAfter(Instant.now());
        };
  }

  /**
   * Returns the text of a file in the work folder, or empty if there is none. Its run may remove it
   * at any moment.
   */
  private Optional<String> text(String name) {
    return folder.child(name).readIfPresent().map(bytes -> new String(bytes, UTF_8));
  }
}
