package org.sightline.internal.io.gcs;

import static java.net.HttpURLConnection.HTTP_PRECON_FAILED;
import static org.sightline.internal.io.gcs.StorageErrors.explained;

import com.google.cloud.ReadChannel;
import com.google.cloud.storage.BlobId;
import com.google.cloud.storage.BlobInfo;
import com.google.cloud.storage.Storage;
import com.google.cloud.storage.Storage.BlobListOption;
import com.google.cloud.storage.Storage.BlobSourceOption;
import com.google.cloud.storage.Storage.BlobTargetOption;
import com.google.cloud.storage.StorageException;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.sightline.internal.io.gcs.StorageErrors.Operation;
import org.sightline.internal.io.remote.BucketClient;
import org.sightline.internal.io.remote.ObjectPath;
import org.sightline.internal.io.remote.StoredObject;

/** Sends requests to Cloud Storage, with retries, and translates failures into clear messages. */
final class Buckets implements BucketClient {
  // The maximum number of objects that Cloud Storage composes in one request.
  private static final int MAX_COMPOSE_SOURCES = 32;

  private static final int MAX_EMPTY_RESPONSES = 8;
  private static final int READ_BUFFER_BYTES = 64 << 10;

  private final Supplier<Storage> client;

  Buckets(Access access) {
    // Connect lazily, so that a job with gs:// paths can be parsed and printed without credentials.
    client = Suppliers.memoize(access::connect);
  }

  private static BlobId idOf(ObjectPath path) {
    return BlobId.of(path.bucket(), path.name());
  }

  private static BlobInfo newObject(ObjectPath path) {
    return BlobInfo.newBuilder(idOf(path)).setContentType(path.contentType()).build();
  }

  private static StoredObject versionOf(ObjectPath bucket, BlobInfo object) {
    String path = bucket.withName(object.getName()).toString();
    if (path.endsWith("/")) {
      return StoredObject.folder(path);
    }
    // An object that is encrypted with a customer-supplied key reports no checksum.
    String checksum = object.getCrc32c() == null ? "" : object.getCrc32cToHexString();
    boolean gzipped = "gzip".equals(object.getContentEncoding());
    return new StoredObject(
        path, object.getSize(), Long.toString(object.getGeneration()), checksum, gzipped);
  }

  @Override
  public Optional<StoredObject> describe(String url) throws IOException {
    ObjectPath path = ObjectPath.parse(url);
    return path.name().isEmpty()
        ? Optional.empty()
        : explained(Operation.READ, path, () -> Optional.ofNullable(client.get().get(idOf(path))))
            .map(object -> versionOf(path, object));
  }

  @Override
  public Optional<List<StoredObject>> tryList(String start) throws IOException {
    return Optional.of(list(ObjectPath.parse(start), false));
  }

  @Override
  public List<StoredObject> list(ObjectPath start, boolean deep) throws IOException {
    BlobListOption prefix = BlobListOption.prefix(start.name());
    BlobListOption[] options =
        deep
            ? new BlobListOption[] {prefix}
            : new BlobListOption[] {prefix, BlobListOption.currentDirectory()};
    return explained(
        Operation.LIST,
        start,
        () ->
            client
                .get()
                .list(start.bucket(), options)
                .streamAll()
                .map(object -> versionOf(start, object))
                .toList());
  }

  /** Only a bucket with versioning keeps a generation that has been replaced. */
  @Override
  public byte[] read(StoredObject version, long offset, int length) throws IOException {
    ObjectPath path = ObjectPath.parse(version.path());
    BlobId generation = BlobId.of(path.bucket(), path.name(), Long.valueOf(version.stamp()));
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

  @Override
  public void create(ObjectPath path, byte[] bytes) throws IOException {
    explained(Operation.WRITE, path, () -> client.get().create(newObject(path), bytes));
  }

  @Override
  public boolean replace(ObjectPath path, Optional<StoredObject> expected, byte[] bytes)
      throws IOException {
    // As a precondition, generation 0 means that the object must not exist.
    long generation = Long.parseLong(expected.map(StoredObject::stamp).orElse("0"));
    BlobTargetOption unchanged = BlobTargetOption.generationMatch(generation);
    return writeConditionally(path, () -> client.get().create(newObject(path), bytes, unchanged));
  }

  @Override
  public int maxSources() {
    return MAX_COMPOSE_SOURCES;
  }

  @Override
  public void compose(List<ObjectPath> sources, ObjectPath target) throws IOException {
    Storage.ComposeRequest request =
        Storage.ComposeRequest.of(
            sources.stream().map(ObjectPath::name).toList(), newObject(target));
    explained(Operation.COPY, target, () -> client.get().compose(request));
  }

  @Override
  public void copy(ObjectPath from, ObjectPath to) throws IOException {
    Storage.CopyRequest request = Storage.CopyRequest.of(idOf(from), idOf(to));
    explained(Operation.COPY, to, () -> client.get().copy(request).getResult());
  }

  @Override
  public void delete(ObjectPath path) throws IOException {
    explained(Operation.WRITE, path, () -> client.get().delete(idOf(path)));
  }

  @Override
  public void deleteIfCurrent(ObjectPath path, String stamp) throws IOException {
    BlobSourceOption unchanged = BlobSourceOption.generationMatch(Long.parseLong(stamp));
    writeConditionally(path, () -> client.get().delete(idOf(path), unchanged));
  }

  @Override
  public void touch(ObjectPath path) throws IOException {
    BlobInfo change =
        BlobInfo.newBuilder(idOf(path))
            .setMetadata(Map.of("sightline-checked", Instant.now().toString()))
            .build();
    explained(Operation.COPY, path, () -> client.get().update(change));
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
