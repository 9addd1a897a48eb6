package org.sightline.internal.io.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sightline.internal.base.heap.LruCache;

/**
 * Keeps the most recently read bytes of remote files. Each of GDAL's handles has a cache of its
 * own, so without this one every thread would download the same blocks.
 */
final class ChunkCache {
  // GDAL rounds its requests to this size too, so few bytes are fetched in vain.
  private static final int CHUNK_BYTES = 16 << 10;

  // GDAL often needs more of a header than it first asks for.
  private static final int HEADER_BYTES = 2 * CHUNK_BYTES;

  private final int capacity;
  private final LruCache<Key, CompletableFuture<byte[]>> chunks;

  private record Key(String path, String stamp, long index) {}

  ChunkCache(long maxBytes) {
    capacity = (int) (maxBytes / CHUNK_BYTES);
    chunks = new LruCache<>(capacity);
  }

  /**
   * Like {@link ObjectReader#read}, but returns the bytes in pieces, which saves copying them.
   * Threads that need the same chunk wait for one request.
   */
  List<Piece> read(StoredObject version, long offset, int length) throws IOException {
    if (length / CHUNK_BYTES + 2 > capacity / 2) {
      return List.of(Piece.of(RemoteStore.readerOf(version.path()).read(version, offset, length)));
    }
    long end = offset + length;
    List<CompletableFuture<byte[]>> needed =
        load(version, new ByteRange(offset, offset == 0 ? Math.max(end, HEADER_BYTES) : end));
    List<Piece> pieces = new ArrayList<>();
    for (long at = offset; at < end; ) {
      byte[] chunk = Requests.await(needed.get(pieces.size()));
      int from = (int) (at % CHUNK_BYTES);
      int count = (int) Math.min(chunk.length - from, end - at);
      pieces.add(new Piece(chunk, from, count));
      at += count;
    }
    return pieces;
  }

  /** Returns the chunks of a range, after fetching those that no other thread has asked for. */
  List<CompletableFuture<byte[]>> load(StoredObject version, ByteRange range) throws IOException {
    long first = Math.max(0, range.start()) / CHUNK_BYTES;
    long count = (Math.min(version.size(), range.end()) - 1) / CHUNK_BYTES - first + 1;
    // A damaged file may place a block beyond its end.
    count = range.start() < version.size() ? count : 0;
    List<CompletableFuture<byte[]>> needed = new ArrayList<>();
    BitSet own = new BitSet();
    synchronized (this) {
      for (int i = 0; i < count; i++) {
        Key key = new Key(version.path(), version.stamp(), first + i);
        Optional<CompletableFuture<byte[]>> known =
            chunks.find(key).filter(chunk -> !chunk.isCompletedExceptionally());
        needed.add(known.orElseGet(CompletableFuture::new));
        if (known.isEmpty()) {
          chunks.put(key, needed.get(i));
          own.set(i);
        }
      }
    }
    fetch(version, first, needed, own);
    return needed;
  }

  /** Completes the chunks marked in {@code own}, with one request for each run of them. */
  private static void fetch(
      StoredObject version, long first, List<CompletableFuture<byte[]>> chunks, BitSet own)
      throws IOException {
    try {
      for (int start = own.nextSetBit(0);
          start >= 0;
          start = own.nextSetBit(own.nextClearBit(start))) {
        int end = own.nextClearBit(start);
        long offset = (first + start) * CHUNK_BYTES;
        int length = (int) Math.min((long) (end - start) * CHUNK_BYTES, version.size() - offset);
        byte[] run = RemoteStore.readerOf(version.path()).read(version, offset, length);
        for (int i = start; i < end; i++) {
          int from = (i - start) * CHUNK_BYTES;
          chunks
              .get(i)
              .complete(Arrays.copyOfRange(run, from, Math.min(length, from + CHUNK_BYTES)));
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      own.stream().forEach(i -> chunks.get(i).completeExceptionally(e));
      throw e;
    }
  }

  void clear() {
    chunks.clear();
  }
}
