package org.sightline.internal.io.remote;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sightline.internal.base.text.Numbers;

/** Counts the bytes of one group of downloads, and tells this process's watchers once a second. */
public final class DownloadProgress {
  private static final long NANOS_BETWEEN_REPORTS = 1_000_000_000;
  private static final List<Watcher> WATCHERS = new CopyOnWriteArrayList<>();

  private final int files;
  private int finishedFiles;
  private long bytes;
  private long reportedNanos = System.nanoTime();

  private DownloadProgress(int files) {
    this.files = files;
  }

  /** Receives a line when downloads start, and further lines as they go on. */
  public interface Watcher {
    void report(String line, boolean starting);
  }

  /** Announces downloads. {@code subject} follows the word "Downloading". */
  public static DownloadProgress start(String subject, int files) {
    WATCHERS.forEach(watcher -> watcher.report("Downloading " + subject, true));
    return new DownloadProgress(files);
  }

  /** Passes all progress to {@code watcher}, until the returned action is run. */
  public static Runnable watch(Watcher watcher) {
    WATCHERS.add(watcher);
    return () -> WATCHERS.remove(watcher);
  }

  public synchronized void addBytes(long count) {
    bytes += count;
    if (System.nanoTime() - reportedNanos > NANOS_BETWEEN_REPORTS) {
      reportedNanos = System.nanoTime();
      String done = files > 1 ? ", with " + finishedFiles + " of " + files + " files complete" : "";
      String line = "Downloaded " + Numbers.rounded((double) bytes / 1e6, 0) + " MB so far" + done;
      WATCHERS.forEach(watcher -> watcher.report(line, false));
    }
  }

  public synchronized void finishFile() {
    finishedFiles++;
  }
}
