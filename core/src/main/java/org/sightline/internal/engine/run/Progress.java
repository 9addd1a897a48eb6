package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.ProgressReport;

/** Tracks what one process has done. A remote worker writes that to a file for the launcher. */
final class Progress {
  private static final long REPORT_NANOS = 2_000_000_000L;

  private static final int REMEMBERED_RUNS = 16;
  // The counters are static because a cluster closes and reopens its Worker for each step.
  private static final Deque<Progress> RECENT = new ArrayDeque<>();

  private final Location folder;
  private final String name = Long.toHexString(new Random().nextLong());
  private final AtomicLong work = new AtomicLong();
  private final AtomicLong tiles = new AtomicLong();
  private final ProgressReport.Builder latest = ProgressReport.newBuilder();
  private final Deque<String> parts = new ConcurrentLinkedDeque<>();
  private final AtomicLong reported = new AtomicLong(System.nanoTime() - REPORT_NANOS);
  private volatile boolean watched;

  private Progress(Location folder) {
    this.folder = folder;
  }

  /** Returns this process's counter for a run, creating it at 0 if necessary. */
  static synchronized Progress of(WorkFolder run) {
    for (Progress known : RECENT) {
      if (known.folder.equals(run.progress())) {
        return known;
      }
    }
    if (RECENT.size() == REMEMBERED_RUNS) {
      RECENT.removeLast();
    }
    RECENT.addFirst(new Progress(run.progress()));
    return RECENT.getFirst();
  }

  /** Disables the progress file, because this process displays the progress itself. */
  void watch() {
    watched = true;
  }

  void advance(long more) {
    work.addAndGet(more);
    report(false);
  }

  void countPaintedTile() {
    tiles.incrementAndGet();
    report(false);
  }

  /** Records that a call of a step begins. {@code step} is its position among the run's steps. */
  void begin(int step, Activity activity) {
    if (!activity.words().isEmpty() && moveTo(step, activity)) {
      report(true);
    }
  }

  private synchronized boolean moveTo(int step, Activity activity) {
    boolean later = step > latest.getStep();
    if (later) {
      latest.setStep(step).setPhase(activity.phase()).setActivity(activity.words());
    }
    return later;
  }

  /** Runs a part of the current step, and shows {@code words} for as long as it is the oldest. */
  void during(String words, Runnable part) {
    parts.addLast(words);
    try {
      part.run();
    } finally {
      parts.remove(words);
    }
  }

  /**
   * Reports this process's state every few seconds while {@code step} runs, since it counts
   * nothing.
   */
  <T> T reportingDuring(Supplier<T> step) {
    if (watched) {
      return step.get();
    }
    ScheduledExecutorService timer = Threads.newTimer("sightline-progress");
    try {
      var unused =
          timer.scheduleWithFixedDelay(
              () -> report(true), REPORT_NANOS, REPORT_NANOS, TimeUnit.NANOSECONDS);
      return step.get();
    } finally {
      Threads.stopAndWait(timer);
    }
  }

  private synchronized ProgressReport own() {
    ProgressReport.Builder report = latest.clone().setWork(work.get()).setTiles(tiles.get());
    Optional.ofNullable(parts.peekFirst()).ifPresent(report::setActivity);
    return report.build();
  }

  private void report(boolean atOnce) {
    long last = reported.get();
    long now = System.nanoTime();
    if (!watched && (atOnce || now - last > REPORT_NANOS) && reported.compareAndSet(last, now)) {
      try {
        folder.child(name).write(own()::writeTo);
      } catch (UncheckedIOException e) {
        // A failed write only delays the progress display.
      }
    }
  }

  /**
   * Returns the sum of this process's and all workers' counts, with the latest step that any has
   * begun. Work that is done again counts twice.
   */
  ProgressReport withThatOfWorkers() {
    ProgressReport sum = own();
    List<Location> files =
        folder.children().stream().filter(file -> !file.name().startsWith(".")).toList();
    for (ProgressReport other :
        Concurrently.map(
            files,
            Concurrently.threadsFor(files.size(), folder.isOnDisk()),
            file -> file.read(ProgressReport::parseFrom))) {
      sum =
          (other.getStep() > sum.getStep() ? other : sum)
              .toBuilder()
                  .setWork(sum.getWork() + other.getWork())
                  .setTiles(sum.getTiles() + other.getTiles())
                  .build();
    }
    return sum;
  }
}
