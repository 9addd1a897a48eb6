package org.sightline.internal.engine.resume;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.resume.CheckpointFolder.Emitted;
import org.sightline.internal.engine.series.Build;
import org.sightline.internal.wire.Checkpoint;
import org.sightline.internal.wire.Checkpoint.Extent;
import org.sightline.internal.wire.ResumePlan;
import org.sightline.proto.Fingerprint;

/**
 * Saves the calls that one process finishes. Small outputs are collected and written together, so
 * that a step of many short calls makes few requests. A failure to save never fails the run.
 */
public final class CheckpointWriter implements AutoCloseable {
  // The time between checkpoints is a fraction of the worker's age, within these bounds.
  private static final long MIN_INTERVAL_MILLIS = 2_000;
  private static final long MAX_INTERVAL_MILLIS = 30_000;
  private static final int AGE_PER_INTERVAL = 8;
  private static final long MAX_FILE_BYTES = 8 << 20;

  private final Location workFolder;
  private final ResumePlan plan;
  private final BooleanSupplier runIsAlive;
  private final Consumer<String> warnings;
  private final long bufferBytes;
  private final long openedNanos = System.nanoTime();
  private final AtomicLong savedBytes = new AtomicLong();
  // Held for reading during each write, so that closing can wait for the writes of all threads.
  private final ReadWriteLock writes = new ReentrantReadWriteLock();
  private final List<Recording> waiting = new ArrayList<>();
  private long waitingBytes;
  private @Nullable ScheduledExecutorService timer;
  private volatile boolean stopped;

  /**
   * Creates a writer for the run in {@code workFolder}.
   *
   * @param threads the number of calls that run at once in this process
   * @param runIsAlive returns false once the work folder is removed, which must not be made again
   */
  public CheckpointWriter(
      Location workFolder,
      ResumePlan plan,
      int threads,
      BooleanSupplier runIsAlive,
      Consumer<String> warnings) {
    this.workFolder = workFolder;
    this.plan = plan;
    this.runIsAlive = runIsAlive;
    this.warnings = warnings;
    bufferBytes = Math.min(MAX_FILE_BYTES, HeapShare.CHECKPOINTS.bytes() / (threads + 1));
  }

  /** Returns whether calls that begin now are to be saved. */
  public boolean isSaving() {
    return !stopped && !plan.getBuild().isEmpty() && ageMillis() >= plan.getDelayMillis();
  }

  private long ageMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - openedNanos);
  }

  /** Begins to record a call of a step. {@code work} is its task's work, or 0. */
  public Recording begin(String step, ByteString key, long work) {
    return new Recording(
        CheckpointFolder.of(workFolder, step),
        Checkpoint.Call.newBuilder().setKey(key).setWork(work));
  }

  /** The output of one call. It counts for nothing unless {@link #finish} is called. */
  public final class Recording {
    private final CheckpointFolder folder;
    private final Checkpoint.Call.Builder call;
    private final List<Emitted> unwritten = new ArrayList<>();
    private final List<Location> files = new ArrayList<>();
    private long unwrittenBytes;
    private boolean complete = true;

    private Recording(CheckpointFolder folder, Checkpoint.Call.Builder call) {
      this.folder = folder;
      this.call = call;
    }

    public void add(String exchange, MessageLite message) {
      unwritten.add(new Emitted(exchange, message));
      unwrittenBytes += message.getSerializedSize();
      if (unwrittenBytes >= bufferBytes) {
        complete =
            complete
                && tryToSave(
                    unwrittenBytes, () -> call.addAllExtents(folder.writeData(List.of(unwritten))));
        unwritten.clear();
        unwrittenBytes = 0;
      }
    }

    /** Records a file that the call wrote. It stays where it is, and only its checksum is saved. */
    public void addFile(Location file) {
      files.add(file);
    }

    public void finish() {
      if (complete && enqueue(this)) {
        flush();
      }
    }
  }

  /** Adds a call to the next checkpoint, and returns whether that must be written at once. */
  private synchronized boolean enqueue(Recording finished) {
    if (stopped) {
      return false;
    }
    long interval =
        plan.hasIntervalMillis()
            ? plan.getIntervalMillis()
            : Math.max(
                MIN_INTERVAL_MILLIS, Math.min(MAX_INTERVAL_MILLIS, ageMillis() / AGE_PER_INTERVAL));
    if (waiting.isEmpty() && interval > 0) {
      if (timer == null) {
        timer = Threads.newTimer("sightline-checkpoints");
      }
      var unused = timer.schedule(this::flush, interval, TimeUnit.MILLISECONDS);
    }
    waiting.add(finished);
    waitingBytes += finished.unwrittenBytes;
    return interval == 0 || waitingBytes >= bufferBytes;
  }

  private synchronized List<Recording> takeWaiting() {
    List<Recording> taken = List.copyOf(waiting);
    waiting.clear();
    waitingBytes = 0;
    return taken;
  }

  private void flush() {
    takeWaiting().stream()
        .collect(Collectors.groupingBy(finished -> finished.folder))
        .forEach(
            (folder, calls) ->
                tryToSave(
                    calls.stream().mapToLong(finished -> finished.unwrittenBytes).sum(),
                    () -> writeCheckpoint(folder, calls)));
  }

  private void writeCheckpoint(CheckpointFolder folder, List<Recording> calls) {
    List<Extent> extents = folder.writeData(calls.stream().map(each -> each.unwritten).toList());
    List<Location> files = calls.stream().flatMap(each -> each.files.stream()).toList();
    Iterator<Fingerprint> receipts =
        Concurrently.map(files, Concurrently.threadsFor(files, file -> file), this::receiptOf)
            .iterator();
    Checkpoint.Builder checkpoint = Checkpoint.newBuilder().setBuild(Build.digest());
    for (int i = 0; i < calls.size(); i++) {
      Checkpoint.Call.Builder call = calls.get(i).call.addExtents(extents.get(i));
      calls.get(i).files.forEach(file -> call.addFiles(receipts.next()));
      checkpoint.addCalls(call);
    }
    folder.writeIndex(checkpoint.build());
  }

  /** Returns the receipt of a file in the work folder, or in the result folder around it. */
  private Fingerprint receiptOf(Location file) {
    String inside = workFolder.path() + "/";
    String relative =
        file.path().startsWith(inside)
            ? file.path().substring(inside.length())
            : ".." + file.path().substring(workFolder.parent().path().length());
    return Fingerprints.receipt(file).toBuilder().setPath(relative).build();
  }

  private boolean tryToSave(long bytes, Runnable write) {
    if (!hasRoomFor(bytes)) {
      giveUpTheDisk();
    }
    writes.readLock().lock();
    try {
      if (stopped || !runIsAlive.getAsBoolean()) {
        return false;
      }
      write.run();
      savedBytes.addAndGet(bytes);
      return true;
    } catch (UncheckedIOException | BadInputException e) {
      warnings.accept("Some finished work could not be saved for resuming. " + e.getMessage());
      return false;
    } finally {
      writes.readLock().unlock();
    }
  }

  /** Returns whether the saved work would still take less than half of the disk's free space. */
  private boolean hasRoomFor(long bytes) {
    return workFolder.freeBytes() > (double) (savedBytes.get() + 2 * bytes);
  }

  /** Removes the saved work, since finishing this run matters more than being able to resume it. */
  private void giveUpTheDisk() {
    stop();
    try {
      CheckpointFolder.allStepsIn(workFolder).delete();
    } catch (UncheckedIOException inUseByAnotherWorker) {
      // That worker finds the disk as full, and removes the rest.
    }
    warnings.accept(
        "The disk of --out had too little room for the finished work, so the run could not have been resumed. --dry-run tells how much room a job needs.");
  }

  /** Stops saving, without writing the calls that wait. It returns once no write is under way. */
  public void stop() {
    writes.writeLock().lock();
    try {
      stopped = true;
    } finally {
      writes.writeLock().unlock();
    }
    synchronized (this) {
      takeWaiting();
      if (timer != null) {
        timer.shutdownNow();
      }
    }
  }

  /** Writes the calls that wait, and stops. */
  @Override
  public void close() {
    flush();
    stop();
  }
}
