package org.sightline.internal.io.s3;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_NOT_IMPLEMENTED;
import static java.net.HttpURLConnection.HTTP_PRECON_FAILED;
import static org.sightline.internal.io.s3.S3Errors.explained;
import static org.sightline.internal.io.s3.S3Errors.unless;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.io.remote.BucketClient;
import org.sightline.internal.io.remote.ObjectPath;
import org.sightline.internal.io.remote.StoredObject;
import org.sightline.internal.io.s3.S3Errors.Operation;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectVersionsRequest;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.ObjectVersion;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;
import software.amazon.awssdk.utils.Lazy;
import software.amazon.awssdk.utils.Md5Utils;

/**
 * Sends requests to S3. An object's stamp is its ETag, because that is all that listings give. Each
 * read names the ETag that it expects.
 */
final class S3Buckets implements BucketClient {
  /**
   * The metadata key for an object's CRC-32C. An ETag cannot show that a result is unmodified,
   * since a copy may have another.
   */
  static final String CHECKSUM = "sightline-crc32c";

  // S3 answers a conditional request with 409 during a concurrent write, and 404 after a deletion.
  private static final Set<Integer> UNMET =
      Set.of(HTTP_PRECON_FAILED, HTTP_CONFLICT, HTTP_NOT_FOUND);

  // Connect lazily, so that a job with s3:// paths can be parsed and printed without credentials.
  private final Lazy<S3Client> client = new Lazy<>(S3Access::connect);
  // The version ids of the replaced objects that are still being read.
  private final LruCache<StoredObject, String> versionIds = new LruCache<>(10_000);

  S3Client client() {
    return client.getValue();
  }

  /**
   * Returns an object's metadata, or empty if there is no object or S3 answers with {@code absent}.
   */
  private Optional<HeadObjectResponse> head(ObjectPath path, Set<Integer> absent)
      throws IOException {
    return path.name().isEmpty()
        ? Optional.empty()
        : unless(
            absent,
            Operation.READ,
            path,
            () -> client().headObject(head -> head.bucket(path.bucket()).key(path.name())));
  }

  Optional<HeadObjectResponse> head(ObjectPath path) throws IOException {
    return head(path, Set.of(HTTP_NOT_FOUND));
  }

  static StoredObject versionOf(ObjectPath path, HeadObjectResponse head) {
    return new StoredObject(
        path.toString(),
        head.contentLength(),
        stampOf(head.eTag()),
        "",
        isGzip(head.contentEncoding()));
  }

  private static boolean isGzip(@Nullable String encoding) {
    return encoding != null && encoding.contains("gzip");
  }

  private static String stampOf(String etag) {
    return etag.replace("\"", "");
  }

  static String etagOf(String stamp) {
    return '"' + stamp + '"';
  }

  @Override
  public Optional<StoredObject> describe(String url) throws IOException {
    ObjectPath path = ObjectPath.parse(url);
    return head(path).map(head -> versionOf(path, head));
  }

  /** Without the permission to list, S3 refuses a request for a missing object. */
  @Override
  public Optional<StoredObject> probe(String url) throws IOException {
    ObjectPath path = ObjectPath.parse(url);
    return head(path, Set.of(HTTP_NOT_FOUND, HTTP_FORBIDDEN)).map(head -> versionOf(path, head));
  }

  @Override
  public Optional<String> storedChecksum(ObjectPath path) throws IOException {
    return head(path).map(head -> head.metadata().get(CHECKSUM));
  }

  @Override
  public Optional<List<StoredObject>> tryList(String start) throws IOException {
    ObjectPath path = ObjectPath.parse(start);
    return unless(Set.of(HTTP_FORBIDDEN), Operation.LIST, path, () -> listAllPages(path, false));
  }

  @Override
  public List<StoredObject> list(ObjectPath start, boolean deep) throws IOException {
    return explained(Operation.LIST, start, () -> listAllPages(start, deep));
  }

  private List<StoredObject> listAllPages(ObjectPath start, boolean deep) {
    ListObjectsV2Request request =
        ListObjectsV2Request.builder()
            .bucket(start.bucket())
            .prefix(start.name())
            .delimiter(deep ? null : "/")
            // XML cannot hold every character that a name can. The SDK decodes the names.
            .encodingType(EncodingType.URL)
            .build();
    List<StoredObject> entries = new ArrayList<>();
    for (ListObjectsV2Response page : client().listObjectsV2Paginator(request)) {
      for (S3Object object : page.contents()) {
        entries.add(
            new StoredObject(
                start.withName(object.key()).toString(),
                object.size(),
                stampOf(object.eTag()),
                "",
                false));
      }
      page.commonPrefixes()
          .forEach(
              folder ->
                  entries.add(StoredObject.folder(start.withName(folder.prefix()).toString())));
    }
    return entries;
  }

  @Override
  public byte[] read(StoredObject version, long offset, int length) throws IOException {
    ObjectPath path = ObjectPath.parse(version.path());
    Optional<String> versionId = versionIds.find(version);
    GetObjectRequest request =
        GetObjectRequest.builder()
            .bucket(path.bucket())
            .key(path.name())
            .versionId(versionId.orElse(null))
            .ifMatch(etagOf(version.stamp()))
            .range("bytes=" + offset + "-" + (offset + length - 1))
            .build();
    // A replacement may be shorter than the range, or leave a marker of deletion.
    Set<Integer> gone = Set.of(HTTP_PRECON_FAILED, HTTP_NOT_FOUND, HTTP_BAD_METHOD, 416);
    Optional<Optional<byte[]>> answer =
        unless(
            gone,
            Operation.READ,
            path,
            () ->
                client()
                    .getObject(
                        request, (response, body) -> readRange(version, length, response, body)));
    if (answer.isPresent()) {
      return answer.get().orElseThrow(() -> StoredObject.notReadableByRange(version.path()));
    }
    Optional<String> kept = versionId.isPresent() ? Optional.empty() : findVersionId(path, version);
    versionIds.put(version, kept.orElseThrow(() -> new NoSuchFileException(version.path())));
    return read(version, offset, length);
  }

  /** Returns the bytes of a range, or empty if they unexpectedly have gzip encoding. */
  private static Optional<byte[]> readRange(
      StoredObject version, int length, GetObjectResponse response, AbortableInputStream body)
      throws IOException {
    byte[] bytes = new byte[length];
    if (body.readNBytes(bytes, 0, length) < length || body.read() >= 0) {
      throw RetryableException.create("the answer does not have the length that was asked for");
    }
    return isGzip(response.contentEncoding()) && !version.gzipped()
        ? Optional.empty()
        : Optional.of(bytes);
  }

  /** Finds a replaced version of an object. Only a bucket with versioning keeps one. */
  private Optional<String> findVersionId(ObjectPath path, StoredObject version) throws IOException {
    ListObjectVersionsRequest request =
        ListObjectVersionsRequest.builder()
            .bucket(path.bucket())
            .prefix(path.name())
            .delimiter("/")
            .encodingType(EncodingType.URL)
            .build();
    return unless(
            Set.of(HTTP_FORBIDDEN, HTTP_NOT_IMPLEMENTED),
            Operation.LIST,
            path,
            () ->
                client().listObjectVersionsPaginator(request).versions().stream()
                    .filter(
                        each ->
                            each.key().equals(path.name())
                                && stampOf(each.eTag()).equals(version.stamp()))
                    .map(ObjectVersion::versionId)
                    .findFirst())
        .flatMap(found -> found);
  }

  private static PutObjectRequest.Builder upload(ObjectPath path, byte[] bytes) {
    return PutObjectRequest.builder()
        .bucket(path.bucket())
        .key(path.name())
        .contentType(path.contentType())
        .contentMD5(Md5Utils.md5AsBase64(bytes))
        .metadata(Map.of(CHECKSUM, Crc32c.hex(Crc32c.of(bytes))));
  }

  @Override
  public void create(ObjectPath path, byte[] bytes) throws IOException {
    explained(
        Operation.WRITE,
        path,
        () -> client().putObject(upload(path, bytes).build(), RequestBody.fromBytes(bytes)));
  }

  @Override
  public boolean replace(ObjectPath path, Optional<StoredObject> expected, byte[] bytes)
      throws IOException {
    PutObjectRequest.Builder request = upload(path, bytes);
    expected.ifPresentOrElse(
        version -> request.ifMatch(etagOf(version.stamp())), () -> request.ifNoneMatch("*"));
    return unless(
            UNMET,
            Operation.WRITE,
            path,
            () -> client().putObject(request.build(), RequestBody.fromBytes(bytes)))
        .isPresent();
  }

  @Override
  public int maxSources() {
    return PartPlan.MAX_SOURCES;
  }

  @Override
  public void compose(List<ObjectPath> sources, ObjectPath target) throws IOException {
    new Composition(this, target).of(sources);
  }

  @Override
  public void copy(ObjectPath from, ObjectPath to) throws IOException {
    // S3 answers 400 if the source is too large for one request.
    Optional<?> copied =
        unless(
            Set.of(HTTP_BAD_REQUEST),
            Operation.WRITE,
            to,
            () ->
                client()
                    .copyObject(
                        copy ->
                            copy.sourceBucket(from.bucket())
                                .sourceKey(from.name())
                                .destinationBucket(to.bucket())
                                .destinationKey(to.name())));
    if (copied.isEmpty()) {
      compose(List.of(from), to);
    }
  }

  @Override
  public void delete(ObjectPath path) throws IOException {
    unless(
        Set.of(HTTP_NOT_FOUND),
        Operation.WRITE,
        path,
        () -> client().deleteObject(delete -> delete.bucket(path.bucket()).key(path.name())));
  }

  @Override
  public void deleteIfCurrent(ObjectPath path, String stamp) throws IOException {
    // Look first, since other servers ignore or reject the condition on a deletion.
    if (describe(path.toString()).filter(current -> current.stamp().equals(stamp)).isEmpty()) {
      return;
    }
    explained(
        Operation.WRITE,
        path,
        () -> {
          try {
            client()
                .deleteObject(
                    delete -> delete.bucket(path.bucket()).key(path.name()).ifMatch(etagOf(stamp)));
          } catch (S3Exception e) {
            if (e.statusCode() == HTTP_NOT_IMPLEMENTED) {
              delete(path);
            } else if (!UNMET.contains(e.statusCode())) {
              throw e;
            }
          }
          return true;
        });
  }

  /** Writes the same bytes again. A copy onto itself could undo a write that came in between. */
  @Override
  public void touch(ObjectPath path) throws IOException {
    Optional<StoredObject> current = describe(path.toString());
    StoredObject version = current.orElseThrow(() -> new NoSuchFileException(path.toString()));
    try {
      replace(path, current, read(version, 0, Math.toIntExact(version.size())));
    } catch (NoSuchFileException replaced) {
      // The object's time is current, since it has just been written.
    }
  }
}
