package org.sightline.internal.io.http;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.io.remote.DownloadProgress;
import org.sightline.internal.io.remote.StoredObject;

/** Whole copies, in this process's temporary folder, of files that cannot be read by range. */
final class TemporaryCopies {
  // A run may still be reading the version before the newest.
  private static final int VERSIONS_KEPT = 2;

  private final Map<String, Deque<Copy>> byPath = new ConcurrentHashMap<>();

  /** A downloaded version of a file. */
  record Copy(StoredObject version, Path file) {
    byte[] read(long offset, int length) {
      try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
        byte[] bytes = new byte[length];
        in.seek(offset);
        in.readFully(bytes);
        return bytes;
      } catch (IOException e) {
        throw TemporaryFiles.failure(e);
      }
    }
  }

  /** Returns the copy of a version, if there is one. */
  Optional<Copy> find(StoredObject version) {
    return byPath.getOrDefault(version.path(), new ArrayDeque<>()).stream()
        .filter(copy -> copy.version.stamp().equals(version.stamp()))
        .findFirst();
  }

  /** Returns the version that was copied last, if only its content can tell it from another. */
  Optional<StoredObject> newestWithoutStamp(String path) {
    return Optional.ofNullable(byPath.get(path))
        .map(Deque::peekFirst)
        .map(Copy::version)
        .filter(version -> version.stamp().equals(version.checksum()));
  }

  /** Returns the copy of a version, downloading the file if necessary. Empty if it has changed. */
  Optional<Copy> obtain(StoredObject version) throws IOException {
    synchronized (copiesOf(version.path())) {
      if (find(version).isEmpty()) {
        download(version.path());
      }
      return find(version);
    }
  }

  /** Downloads the current version of a file. Returns empty if there is no such file. */
  Optional<Copy> download(String path) throws IOException {
    Deque<Copy> copies = copiesOf(path);
    synchronized (copies) {
      Path file = TemporaryFiles.newPath(".download");
      DownloadProgress progress =
          DownloadProgress.start("all of " + path + ", as its server sends no parts", 1);
      try {
        Optional<StoredObject> version =
            WholeDownload.of(path, file, progress)
                .map(
                    whole ->
                        new StoredObject(
                            path,
                            whole.size(),
                            whole.stamp().orElse(whole.checksum()),
                            whole.stamp().isEmpty() ? whole.checksum() : "",
                            false));
        Optional<Copy> copy = version.map(found -> find(found).orElse(new Copy(found, file)));
        if (copy.isPresent()) {
          boolean known = copies.contains(copy.get());
          copies.addFirst(copy.get());
          if (known) {
            copies.removeLastOccurrence(copy.get());
          } else if (copies.size() > VERSIONS_KEPT) {
            Files.delete(copies.removeLast().file);
          }
        }
        return copy;
      } finally {
        if (copies.stream().noneMatch(copy -> copy.file.equals(file))) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private Deque<Copy> copiesOf(String path) {
    return byPath.computeIfAbsent(path, key -> new ConcurrentLinkedDeque<>());
  }
}
