package org.sightline.internal.engine.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.sightline.internal.base.storage.Location;

/** Counts one process's work done. A remote worker writes its count to a file for the launcher. */
final class Progress {
  private static final long REPORT_NANOS = 2_000_000_000L;

  private static final int REMEMBERED_RUNS = 16;
  // The counters are static because a cluster closes and reopens its Worker for each step.
  private static final Deque<Progress> RECENT = new ArrayDeque<>();

  private final Location folder;
  private final String name = Long.toHexString(new Random().nextLong());
  private final AtomicLong done = new AtomicLong();
  private final AtomicLong reported = new AtomicLong(System.nanoTime() - REPORT_NANOS);
  private volatile boolean watched;

  private Progress(Location folder) {
    this.folder = folder;
  }

  /** Returns this process's counter for a run, creating it at 0 if necessary. */
  static synchronized Progress of(WorkFolder work) {
    for (Progress known : RECENT) {
      if (known.folder.equals(work.progress())) {
        return known;
      }
    }
    if (RECENT.size() == REMEMBERED_RUNS) {
      RECENT.removeLast();
    }
    RECENT.addFirst(new Progress(work.progress()));
    return RECENT.getFirst();
  }

  /** Disables the progress file, because this process displays the progress itself. */
  void watch() {
    watched = true;
  }

  void advance(long work) {
    long sum = done.addAndGet(work);
    long last = reported.get();
    long now = System.nanoTime();
    if (!watched && now - last > REPORT_NANOS && reported.compareAndSet(last, now)) {
      try {
        folder.child(name).write(Long.toString(sum));
      } catch (UncheckedIOException e) {
        // A failed write only delays the progress display.
      }
    }
  }

  /** Returns the sum of the work reported by all processes. Retried work counts twice. */
  long ofAllProcesses() {
    long sum = done.get();
    for (Location file : folder.children()) {
      if (!file.name().startsWith(".")) {
        sum += Long.parseLong(new String(file.read(), UTF_8));
      }
    }
    return sum;
  }
}
