package org.sightline.internal.io.remote;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.io.remote.ObjectLookup.Siblings;

/**
 * What the threads that read one terrain share: the versions of its remote files, and the bytes and
 * listings that they have fetched.
 */
public final class ReadScope implements AutoCloseable {
  /** Reads the current version of each file, and remembers nothing. */
  public static final ReadScope LIVE = new ReadScope(Snapshot.LIVE, 0, 0);

  private static final long MAX_BYTES = 256 << 20;
  private static final int MAX_LISTINGS = 1000;

  private final Snapshot snapshot;
  private final long maxBytes;
  private final ChunkCache chunks;
  private final LruCache<String, CompletableFuture<Optional<Siblings>>> listings;

  public ReadScope(Snapshot snapshot) {
    this(snapshot, Math.min(MAX_BYTES, HeapShare.REMOTE_BYTES.bytes()), MAX_LISTINGS);
  }

  private ReadScope(Snapshot snapshot, long maxBytes, int maxListings) {
    this.snapshot = snapshot;
    this.maxBytes = maxBytes;
    chunks = new ChunkCache(maxBytes);
    listings = new LruCache<>(maxListings);
  }

  Snapshot snapshot() {
    return snapshot;
  }

  List<Piece> read(StoredObject version, long offset, int length) throws IOException {
    return chunks.read(version, offset, length);
  }

  /**
   * Fetches ranges of a planned file all at once, where GDAL would ask for them one after another.
   * Does nothing unless they fit well into the cache.
   */
  public void prefetch(Location file, List<ByteRange> ranges) {
    Optional<StoredObject> version = snapshot.versionOf(file.path()).map(StoredObject::of);
    long bytes = ranges.stream().mapToLong(range -> range.end() - range.start()).sum();
    if (version.isEmpty()
        || ranges.size() < 2
        || bytes > maxBytes / Runtime.getRuntime().availableProcessors() / 2) {
      return;
    }
    try {
      Requests.map(ranges, range -> chunks.load(version.get(), range));
    } catch (NoSuchFileException e) {
      throw Fingerprints.changedDuringRun(file.path());
    } catch (IOException e) {
      throw file.failure("read", e);
    }
  }

  /** Returns what {@code request} finds around a file. Concurrent callers share one request. */
  Optional<Siblings> siblingsOf(String path, Requests.Request<String, Optional<Siblings>> request)
      throws IOException {
    CompletableFuture<Optional<Siblings>> own = new CompletableFuture<>();
    CompletableFuture<Optional<Siblings>> first = listings.get(path, () -> own);
    if (first != own && !first.isCompletedExceptionally()) {
      return Requests.await(first);
    }
    try {
      own.complete(request.send(path));
    } catch (IOException | RuntimeException | Error e) {
      own.completeExceptionally(e);
    }
    return Requests.await(own);
  }

  @Override
  public void close() {
    chunks.clear();
    listings.clear();
  }
}
