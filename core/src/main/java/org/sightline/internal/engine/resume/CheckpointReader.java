package org.sightline.internal.engine.resume;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.series.Build;
import org.sightline.internal.wire.Checkpoint;
import org.sightline.internal.wire.Checkpoint.Extent;
import org.sightline.internal.wire.ResumePlan;
import org.sightline.proto.Fingerprint;

/**
 * Restores the calls that interrupted runs, or this run's lost workers, have saved. Thread-safe.
 */
public final class CheckpointReader {
  private static final String DAMAGED =
      "Some of the work that an interrupted run had saved was damaged or missing, and was done again.";

  private final Location workFolder;
  private final List<Location> earlierFolders;
  private final Consumer<String> warnings;
  private final Map<String, Map<ByteString, Saved>> byStep = new ConcurrentHashMap<>();

  private record Saved(CheckpointFolder folder, Checkpoint.Call call) {}

  /** Receives a restored message, and the name of the exchange to which it was emitted. */
  public interface MessageSink {
    void accept(String exchange, byte[] message) throws IOException;
  }

  public CheckpointReader(Location workFolder, ResumePlan plan, Consumer<String> warnings) {
    this.workFolder = workFolder;
    this.warnings = warnings;
    earlierFolders = plan.getEarlierFoldersList().stream().map(Location::of).toList();
  }

  /** Returns whether the run in {@code workFolder} has begun to save its work. */
  public static boolean hasSavedWork(Location workFolder) {
    return !CheckpointFolder.allStepsIn(workFolder).children().isEmpty();
  }

  /** Returns the sum of the work of the tasks that are saved in any of these work folders. */
  public static long finishedWork(List<Location> workFolders) {
    Map<ByteString, Long> byTask = new HashMap<>();
    workFolders.stream()
        .flatMap(work -> CheckpointFolder.allStepsIn(work).children().stream())
        .flatMap(step -> new CheckpointFolder(step).readIndexes().stream())
        .flatMap(Optional::stream)
        .flatMap(checkpoint -> checkpoint.getCallsList().stream())
        .filter(call -> call.getWork() > 0)
        .forEach(call -> byTask.put(call.getKey(), call.getWork()));
    return byTask.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns whether any call of a step is saved. */
  public boolean hasCallsOf(String step) {
    return !callsOf(step).isEmpty();
  }

  private Map<ByteString, Saved> callsOf(String step) {
    return byStep.computeIfAbsent(
        step,
        name -> {
          Map<ByteString, Saved> calls = new ConcurrentHashMap<>();
          // An older run's copy of a call is replaced, since a newer run saves it only if it is
          // bad.
          for (int i = earlierFolders.size() - 1; i >= 0; i--) {
            addCalls(CheckpointFolder.of(earlierFolders.get(i), step), calls);
          }
          return calls;
        });
  }

  /** Adds the calls of a step that this run itself has saved so far, on any worker. */
  public void addOwnCalls(String step) {
    addCalls(CheckpointFolder.of(workFolder, step), callsOf(step));
  }

  private void addCalls(CheckpointFolder folder, Map<ByteString, Saved> calls) {
    for (Optional<Checkpoint> index : folder.readIndexes()) {
      if (index.isEmpty()) {
        warnings.accept(DAMAGED);
      } else if (index.get().getBuild().equals(Build.digest())) {
        index
            .get()
            .getCallsList()
            .forEach(call -> calls.put(call.getKey(), new Saved(folder, call)));
      }
    }
  }

  /**
   * Restores a call: copies the files that it wrote, and passes its messages to {@code sink}.
   * Returns false, having passed nothing, if the call is not saved or any part of it is damaged.
   */
  public boolean restore(String step, ByteString key, MessageSink sink) {
    Saved saved = callsOf(step).get(key);
    if (saved == null) {
      return false;
    }
    // A message cannot be taken back, so all extents are checked first. They may not fit in memory
    // together, so all but the first are read twice.
    List<Extent> extents = saved.call().getExtentsList();
    List<Extent> later = extents.subList(1, extents.size());
    Optional<byte[]> first = saved.folder().readData(extents.get(0));
    if (first.isEmpty()
        || !later.stream().allMatch(extent -> saved.folder().readData(extent).isPresent())
        || !copyFiles(saved)) {
      warnings.accept(DAMAGED);
      return false;
    }
    Location folder = saved.folder().folder();
    try {
      emit(first.get(), sink);
      for (Extent extent : later) {
        emit(
            saved
                .folder()
                .readData(extent)
                .orElseThrow(() -> new IOException("it has just changed")),
            sink);
      }
    } catch (IOException e) {
      throw folder.failure("restore the work saved in", e);
    }
    return true;
  }

  private static void emit(byte[] extent, MessageSink sink) throws IOException {
    CodedInputStream decoder = CodedInputStream.newInstance(extent);
    while (!decoder.isAtEnd()) {
      sink.accept(decoder.readString(), decoder.readByteArray());
    }
  }

  private boolean copyFiles(Saved saved) {
    List<Fingerprint> files = saved.call().getFilesList();
    int threads = Concurrently.threadsFor(files.size(), workFolder.isOnDisk());
    return !Concurrently.map(files, threads, file -> copy(saved.folder().workFolder(), file))
        .contains(false);
  }

  /** Copies a file into this run's folders, and returns whether the copy matches its receipt. */
  private boolean copy(Location fromWorkFolder, Fingerprint receipt) {
    Location source = fromWorkFolder.resolve(receipt.getPath());
    Location target = workFolder.resolve(receipt.getPath());
    try {
      if (!source.equals(target)) {
        source.copyTo(target);
      }
      return Fingerprints.receipt(target).toBuilder()
          .setPath(receipt.getPath())
          .build()
          .equals(receipt);
    } catch (UncheckedIOException missing) {
      return false;
    }
  }
}
