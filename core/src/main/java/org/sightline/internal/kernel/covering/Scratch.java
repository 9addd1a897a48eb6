package org.sightline.internal.kernel.covering;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.TemporaryFiles;

/**
 * Temporary storage for write-once byte buffers. The first few megabytes stay on the heap. The rest
 * go into a memory-mapped temporary file, which the operating system caches as memory allows.
 */
public final class Scratch implements AutoCloseable {
  private static final int HEAP_BYTES = 4 << 20;
  private static final int MAPPED_BYTES = 64 << 20;

  private long heapLeft = HEAP_BYTES;
  private @Nullable FileChannel file;
  private ByteBuffer mapped = ByteBuffer.allocate(0);
  private long mappedFrom;

  /** Stores the remaining {@code bytes}, and returns the stored copy in native byte order. */
  synchronized ByteBuffer keep(ByteBuffer bytes) {
    int length = bytes.remaining();
    if (length <= heapLeft) {
      heapLeft -= length;
      return allocate(length).put(bytes).flip();
    }
    try {
      if (file == null) {
        file = TemporaryFiles.newChannel(".views");
      }
      if (mapped.remaining() < length) {
        mappedFrom += mapped.capacity();
        mapped =
            file.map(FileChannel.MapMode.READ_WRITE, mappedFrom, Math.max(length, MAPPED_BYTES));
      }
      // Write through the channel, because on a full disk a write through the mapping would fail
      // without reporting the cause.
      int start = mapped.position();
      for (int done = 0; done < length; ) {
        done += file.write(bytes, mappedFrom + start + done);
      }
      mapped.position(start + length);
      return mapped.slice(start, length).order(ByteOrder.nativeOrder());
    } catch (IOException e) {
      throw TemporaryFiles.failure(e);
    }
  }

  /** Returns a new heap buffer in native byte order, which is the order that {@link #keep} uses. */
  static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  /** Releases the temporary file. Buffers returned by {@link #keep} must not be read afterwards. */
  @Override
  public synchronized void close() {
    if (file != null) {
      // Truncate the file, because a mapping outlives its channel and would otherwise occupy disk
      // and memory until it is garbage collected.
      try (FileChannel channel = file) {
        channel.truncate(0);
      } catch (IOException e) {
        throw TemporaryFiles.failure(e);
      }
    }
  }
}
