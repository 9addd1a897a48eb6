package org.sightline.internal.io.s3;

import static org.sightline.internal.io.s3.S3Errors.explained;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.io.remote.ObjectPath;
import org.sightline.internal.io.remote.Requests;
import org.sightline.internal.io.remote.StoredObject;
import org.sightline.internal.io.s3.PartPlan.Range;
import org.sightline.internal.io.s3.S3Errors.Operation;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.UploadPartCopyRequest;
import software.amazon.awssdk.services.s3.model.UploadPartRequest;
import software.amazon.awssdk.utils.Md5Utils;

/** Concatenates objects into one that appears atomically. See {@link PartPlan}. */
record Composition(S3Buckets buckets, ObjectPath target) {
  // The metadata key of a random name, by which an upload recognizes its own object.
  private static final String UPLOAD = "sightline-upload";
  // A gathered part needs up to 30 MiB of the heap while it is sent.
  private static final long HEAP_BYTES_PER_PART = 128 << 20;
  private static final int MAX_PARTS_AT_ONCE = 8;

  /** An object to concatenate, and its CRC-32C if Sightline wrote it. */
  private record Source(StoredObject version, Optional<String> checksum) {}

  void of(List<ObjectPath> paths) throws IOException {
    List<Source> sources = Requests.map(paths, this::describe);
    List<List<Range>> parts =
        PartPlan.of(sources.stream().map(source -> source.version.size()).toList());
    if (parts.size() > PartPlan.MAX_PARTS) {
      throw new IOException("it would need more than the 10,000 parts that S3 allows");
    }
    if (parts.isEmpty() || (parts.size() == 1 && parts.get(0).size() > 1)) {
      buckets.create(target, parts.isEmpty() ? new byte[0] : gather(sources, parts.get(0)));
    } else {
      uploadInParts(sources, parts);
    }
  }

  private Source describe(ObjectPath path) throws IOException {
    HeadObjectResponse head =
        buckets.head(path).orElseThrow(() -> new NoSuchFileException(path.toString()));
    return new Source(
        S3Buckets.versionOf(path, head),
        Optional.ofNullable(head.metadata().get(S3Buckets.CHECKSUM)));
  }

  private byte[] gather(List<Source> sources, List<Range> ranges) throws IOException {
    ByteBuffer part = ByteBuffer.allocate((int) ranges.stream().mapToLong(Range::length).sum());
    Requests.map(
            ranges,
            range ->
                buckets.read(
                    sources.get(range.source()).version, range.offset(), (int) range.length()))
        .forEach(part::put);
    return part.array();
  }

  /** Returns the metadata with the checksum of the concatenation, if all sources have one. */
  private static Map<String, String> metadataOf(List<Source> sources) {
    int crc = 0;
    for (Source source : sources) {
      if (source.checksum.filter(hex -> hex.matches("\\p{XDigit}{8}")).isEmpty()) {
        return Map.of();
      }
      crc =
          Crc32c.concatenate(
              crc, HexFormat.fromHexDigits(source.checksum.orElseThrow()), source.version.size());
    }
    return Map.of(S3Buckets.CHECKSUM, Crc32c.hex(crc));
  }

  private void uploadInParts(List<Source> sources, List<List<Range>> parts) throws IOException {
    Map<String, String> metadata = new HashMap<>(metadataOf(sources));
    metadata.put(UPLOAD, UUID.randomUUID().toString());
    String upload =
        write(
                () ->
                    buckets
                        .client()
                        .createMultipartUpload(
                            create ->
                                create
                                    .bucket(target.bucket())
                                    .key(target.name())
                                    .contentType(target.contentType())
                                    .metadata(metadata)))
            .uploadId();
    try {
      int atOnce = (int) Math.min(MAX_PARTS_AT_ONCE, HeapShare.heapBytes() / HEAP_BYTES_PER_PART);
      List<CompletedPart> sent =
          Requests.map(
              IntStream.rangeClosed(1, parts.size()).boxed().toList(),
              atOnce,
              number ->
                  CompletedPart.builder()
                      .partNumber(number)
                      .eTag(send(upload, number, sources, parts.get(number - 1)))
                      .build());
      complete(upload, sent, metadata);
    } catch (IOException | RuntimeException e) {
      abort(upload, e);
      throw e;
    }
  }

  /** Adds one part to the upload, and returns the part's ETag. */
  private String send(String upload, int number, List<Source> sources, List<Range> ranges)
      throws IOException {
    if (ranges.size() > 1) {
      byte[] bytes = gather(sources, ranges);
      UploadPartRequest request =
          UploadPartRequest.builder()
              .bucket(target.bucket())
              .key(target.name())
              .uploadId(upload)
              .partNumber(number)
              .contentMD5(Md5Utils.md5AsBase64(bytes))
              .build();
      return write(() -> buckets.client().uploadPart(request, RequestBody.fromBytes(bytes))).eTag();
    }
    Range range = ranges.get(0);
    StoredObject source = sources.get(range.source()).version;
    ObjectPath from = ObjectPath.parse(source.path());
    UploadPartCopyRequest request =
        UploadPartCopyRequest.builder()
            .sourceBucket(from.bucket())
            .sourceKey(from.name())
            .copySourceIfMatch(S3Buckets.etagOf(source.stamp()))
            // S3 accepts a range only for a source of over 5 MB.
            .copySourceRange(
                range.length() == source.size()
                    ? null
                    : "bytes=" + range.offset() + "-" + (range.offset() + range.length() - 1))
            .destinationBucket(target.bucket())
            .destinationKey(target.name())
            .uploadId(upload)
            .partNumber(number)
            .build();
    return write(() -> buckets.client().uploadPartCopy(request)).copyPartResult().eTag();
  }

  private void complete(String upload, List<CompletedPart> parts, Map<String, String> metadata)
      throws IOException {
    try {
      write(
          () ->
              buckets
                  .client()
                  .completeMultipartUpload(
                      complete ->
                          complete
                              .bucket(target.bucket())
                              .key(target.name())
                              .uploadId(upload)
                              .multipartUpload(all -> all.parts(parts))));
    } catch (NoSuchFileException noSuchUpload) {
      // An earlier attempt may have completed the upload, and its response been lost.
      if (buckets
          .head(target)
          .filter(head -> head.metadata().entrySet().containsAll(metadata.entrySet()))
          .isEmpty()) {
        throw noSuchUpload;
      }
    }
  }

  /** Removes the parts, which S3 would otherwise keep and bill without listing them. */
  private void abort(String upload, Exception cause) {
    try {
      write(
          () ->
              buckets
                  .client()
                  .abortMultipartUpload(
                      abort -> abort.bucket(target.bucket()).key(target.name()).uploadId(upload)));
    } catch (IOException | RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  private <T> T write(S3Errors.Request<T> request) throws IOException {
    return explained(Operation.WRITE, target, request);
  }
}
