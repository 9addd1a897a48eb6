package org.sightline.internal.kernel.covering;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.TemporaryFiles;

/**
 * Keeps bytes that are only read afterwards. The first few megabytes stay on the heap. The rest go
 * into a temporary file, of which the system holds in memory what it has room for.
 */
public final class Scratch implements AutoCloseable {
  private static final int HEAP_BYTES = 4 << 20;
  private static final int MAPPED_BYTES = 64 << 20;

  private long heapLeft = HEAP_BYTES;
  private @Nullable FileChannel file;
  private ByteBuffer mapped = ByteBuffer.allocate(0);
  private long mappedFrom;

  /** Returns a copy of what a buffer has left, in the machine's byte order. */
  synchronized ByteBuffer keep(ByteBuffer bytes) {
    int length = bytes.remaining();
    if (length <= heapLeft) {
      heapLeft -= length;
      return allocate(length).put(bytes).flip();
    }
    try {
      FileChannel channel = open();
      if (mapped.remaining() < length) {
        mappedFrom += mapped.capacity();
        mapped =
            channel.map(FileChannel.MapMode.READ_WRITE, mappedFrom, Math.max(length, MAPPED_BYTES));
      }
      // On a full disk, writing through the mapping would fail without a word on the cause.
      int start = mapped.position();
      for (int done = 0; done < length; ) {
        done += channel.write(bytes, mappedFrom + start + done);
      }
      mapped.position(start + length);
      return mapped.slice(start, length).order(ByteOrder.nativeOrder());
    } catch (IOException e) {
      throw TemporaryFiles.failure(e);
    }
  }

  /** A new buffer in the byte order of those that are kept. */
  static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  private FileChannel open() throws IOException {
    if (file == null) {
      file = TemporaryFiles.newChannel(".views");
    }
    return file;
  }

  /** Frees the file. Nothing that was kept may be read afterwards. */
  @Override
  public synchronized void close() {
    if (file != null) {
      // A mapping outlives its channel, and would hold the disk and the memory until it is
      // collected.
      try (FileChannel channel = file) {
        channel.truncate(0);
      } catch (IOException e) {
        throw TemporaryFiles.failure(e);
      }
    }
  }
}
