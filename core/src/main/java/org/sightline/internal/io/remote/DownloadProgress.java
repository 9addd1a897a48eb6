package org.sightline.internal.io.remote;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.sightline.internal.base.text.Numbers;

/** Counts the bytes of one group of downloads, and tells this process's watchers once a second. */
public final class DownloadProgress implements AutoCloseable {
  private static final long NANOS_BETWEEN_REPORTS = 1_000_000_000;
  private static final List<Consumer<String>> WATCHERS = new CopyOnWriteArrayList<>();
  private static final List<DownloadProgress> ACTIVE = new CopyOnWriteArrayList<>();

  private final String subject;
  private final int files;
  private int finishedFiles;
  private long bytes;
  private long reportedNanos;

  private DownloadProgress(String subject, int files) {
    this.subject = subject;
    this.files = files;
  }

  /** Announces downloads. {@code subject} follows the word "Downloading". */
  public static DownloadProgress start(String subject, int files) {
    DownloadProgress progress = new DownloadProgress(subject, files);
    ACTIVE.add(progress);
    progress.report();
    return progress;
  }

  /** Passes each line of progress to {@code watcher}, until the returned action is run. */
  public static Runnable watch(Consumer<String> watcher) {
    WATCHERS.add(watcher);
    return () -> WATCHERS.remove(watcher);
  }

  /** Returns a line for each group of downloads that is under way. */
  public static List<String> lines() {
    return ACTIVE.stream().map(DownloadProgress::line).toList();
  }

  public synchronized void addBytes(long count) {
    bytes += count;
    if (System.nanoTime() - reportedNanos > NANOS_BETWEEN_REPORTS) {
      report();
    }
  }

  public synchronized void finishFile() {
    finishedFiles++;
  }

  private synchronized void report() {
    reportedNanos = System.nanoTime();
    String line = line();
    WATCHERS.forEach(watcher -> watcher.accept(line));
  }

  private synchronized String line() {
    if (bytes == 0) {
      return "Downloading " + subject;
    }
    String done = files > 1 ? finishedFiles + " done, " : "";
    return "Downloading "
        + subject
        + ": "
        + done
        + Numbers.rounded((double) bytes / 1e6, 0)
        + " MB so far";
  }

  @Override
  public void close() {
    ACTIVE.remove(this);
  }
}
