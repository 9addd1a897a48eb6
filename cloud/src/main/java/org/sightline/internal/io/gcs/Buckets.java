package org.sightline.internal.io.gcs;

import static java.net.HttpURLConnection.HTTP_PRECON_FAILED;
import static java.util.Objects.requireNonNull;
import static org.sightline.internal.io.gcs.StorageErrors.explained;

import com.google.cloud.ReadChannel;
import com.google.cloud.storage.Blob;
import com.google.cloud.storage.BlobId;
import com.google.cloud.storage.BlobInfo;
import com.google.cloud.storage.Storage;
import com.google.cloud.storage.Storage.BlobListOption;
import com.google.cloud.storage.Storage.BlobSourceOption;
import com.google.cloud.storage.Storage.BlobTargetOption;
import com.google.cloud.storage.StorageException;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.io.gcs.StorageErrors.Operation;

/** Sends requests to Cloud Storage, with retries, and translates failures into clear messages. */
final class Buckets {
  // The maximum number of objects that Cloud Storage composes in one request.
  private static final int MAX_COMPOSE_SOURCES = 32;
  private static final int MAX_CONCURRENT_WRITES = 16;
  private static final int MAX_EMPTY_RESPONSES = 8;
  private static final int READ_BUFFER_BYTES = 64 << 10;

  private final Supplier<Storage> client;

  Buckets(Access access) {
    // Connect lazily, so that a job with gs:// paths can be parsed and printed without credentials.
    client = Suppliers.memoize(access::connect);
  }

  Optional<BlobInfo> describe(ObjectPath path) throws IOException {
    return path.name().isEmpty()
        ? Optional.empty()
        : explained(Operation.READ, path, () -> Optional.ofNullable(client.get().get(path.id())));
  }

  /**
   * Returns the metadata of one generation of an object, or empty if it is gone. Only a bucket with
   * versioning keeps a generation that has been replaced.
   */
  Optional<BlobInfo> describe(ObjectPath path, long generation) throws IOException {
    BlobId id = BlobId.of(path.bucket(), path.name(), generation);
    return explained(Operation.READ, path, () -> Optional.ofNullable(client.get().get(id)));
  }

  /** Lists the objects whose names begin with the name of {@code start}, at any depth. */
  List<Blob> listDeep(ObjectPath start) throws IOException {
    return list(start, BlobListOption.prefix(start.name()));
  }

  /** Like {@link #listDeep}, but lists each subfolder as one entry that ends in a slash. */
  List<Blob> listFlat(ObjectPath start) throws IOException {
    return list(start, BlobListOption.prefix(start.name()), BlobListOption.currentDirectory());
  }

  private List<Blob> list(ObjectPath start, BlobListOption... options) throws IOException {
    return explained(
        Operation.LIST,
        start,
        () -> client.get().list(start.bucket(), options).streamAll().toList());
  }

  /** Returns exactly {@code length} bytes of one generation of an object, or throws. */
  byte[] read(BlobId generation, long offset, int length) throws IOException {
    ObjectPath path = new ObjectPath(generation.getBucket(), generation.getName());
    ByteBuffer bytes = ByteBuffer.allocate(length);
    // Google's client library resumes a truncated response, unless it was cut before its first
    // byte. This loop retries that case.
    for (int fruitless = 0; bytes.hasRemaining(); ) {
      int before = bytes.position();
      explained(Operation.READ, path, () -> readInto(bytes, generation, offset));
      fruitless = bytes.position() == before ? fruitless + 1 : 0;
      if (fruitless == MAX_EMPTY_RESPONSES) {
        throw new IOException("Cloud Storage keeps closing the connection before sending any data");
      }
    }
    return bytes.array();
  }

  private ByteBuffer readInto(ByteBuffer bytes, BlobId generation, long offset) throws IOException {
    try (ReadChannel channel = client.get().reader(generation)) {
      channel.setChunkSize(READ_BUFFER_BYTES);
      channel.seek(offset + bytes.position());
      ReadChannel range = channel.limit(offset + bytes.limit());
      boolean more = true;
      while (more && bytes.hasRemaining()) {
        more = range.read(bytes) >= 0;
      }
      return bytes;
    }
  }

  void create(ObjectPath path, byte[] bytes) throws IOException {
    explained(Operation.WRITE, path, () -> client.get().create(path.description(), bytes));
  }

  /** Concatenates any number of objects in the target's bucket, without downloading them. */
  void compose(List<ObjectPath> sources, ObjectPath target) throws IOException {
    if (sources.size() <= MAX_COMPOSE_SOURCES) {
      Storage.ComposeRequest request =
          Storage.ComposeRequest.of(
              sources.stream().map(ObjectPath::name).toList(), target.description());
      explained(Operation.COPY, target, () -> client.get().compose(request));
      return;
    }
    // Put the intermediate objects in the sources' folder, so that cleaning up that folder also
    // removes any that a killed run leaves behind.
    Map<ObjectPath, List<ObjectPath>> groups = new LinkedHashMap<>();
    Lists.partition(sources, MAX_COMPOSE_SOURCES)
        .forEach(group -> groups.put(sources.get(0).temporarySibling(), group));
    forEachConcurrently(groups.entrySet(), group -> compose(group.getValue(), group.getKey()));
    compose(List.copyOf(groups.keySet()), target);
    deleteAll(groups.keySet());
  }

  void copy(ObjectPath from, ObjectPath to) throws IOException {
    Storage.CopyRequest request = Storage.CopyRequest.of(from.id(), to.id());
    explained(Operation.COPY, to, () -> client.get().copy(request).getResult());
  }

  void delete(ObjectPath path) throws IOException {
    explained(Operation.WRITE, path, () -> client.get().delete(path.id()));
  }

  void deleteAll(Collection<ObjectPath> paths) throws IOException {
    forEachConcurrently(paths, this::delete);
  }

  /** Deletes an object only if its live generation is {@code generation}. */
  void deleteIfLive(ObjectPath path, long generation) throws IOException {
    writeConditionally(
        path, () -> client.get().delete(path.id(), BlobSourceOption.generationMatch(generation)));
  }

  /** Sets the object's last-updated time to now, without changing its generation. */
  void touch(ObjectPath path) throws IOException {
    BlobInfo change =
        BlobInfo.newBuilder(path.id())
            .setMetadata(Map.of("sightline-checked", Instant.now().toString()))
            .build();
    explained(Operation.COPY, path, () -> client.get().update(change));
  }

  private interface ItemRequest<T> {
    void send(T item) throws IOException;
  }

  /** Runs a request for each item, several at once, as a result may have thousands of parts. */
  private static <T> void forEachConcurrently(Collection<T> items, ItemRequest<T> step)
      throws IOException {
    try {
      Concurrently.forEach(
          List.copyOf(items),
          MAX_CONCURRENT_WRITES,
          item -> {
            try {
              step.send(item);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /**
   * Reads an object, applies {@code change} to its content, and writes it back. Returns false,
   * without writing, if another writer modified the object in between.
   */
  boolean tryUpdate(ObjectPath path, UnaryOperator<byte[]> change) throws IOException {
    Optional<BlobInfo> current = describe(path);
    byte[] before = new byte[0];
    if (current.isPresent()) {
      try {
        before = read(current.get().getBlobId(), 0, Math.toIntExact(current.get().getSize()));
      } catch (NoSuchFileException replaced) {
        return false;
      }
    }
    byte[] after = change.apply(before);
    // The content may already be right, if an earlier attempt at this write succeeded but its
    // response was lost.
    if (current.isPresent() && Arrays.equals(before, after)) {
      return true;
    }
    // As a precondition, generation 0 means that the object must not exist.
    BlobTargetOption unchanged =
        BlobTargetOption.generationMatch(current.map(BlobInfo::getGeneration).orElse(0L));
    return writeConditionally(
        path, () -> client.get().create(path.description(), after, unchanged));
  }

  /** Runs a conditional write, and returns whether its precondition was met. */
  private static boolean writeConditionally(ObjectPath path, Runnable write) throws IOException {
    return explained(
        Operation.WRITE,
        path,
        () -> {
          try {
            write.run();
            return true;
          } catch (StorageException e) {
            if (e.getCode() == HTTP_PRECON_FAILED) {
              return false;
            }
            throw e;
          }
        });
  }
}
