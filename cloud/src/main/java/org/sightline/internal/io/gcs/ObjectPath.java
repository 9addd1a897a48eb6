package org.sightline.internal.io.gcs;

import com.google.cloud.storage.BlobId;
import com.google.cloud.storage.BlobInfo;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;

/**
 * The path of an object or a folder in a bucket. An empty {@code name} means the whole bucket.
 * {@link BlobId#fromGsUtilUri} is not used, because a path may name a whole bucket, and an invalid
 * path needs a clear message for the user.
 */
record ObjectPath(String bucket, String name) {
  static final String SCHEME = "gs://";

  private static final Pattern URL = Pattern.compile("(?s)gs://([a-z0-9][-_.a-z0-9]*)(?:/(.*))?");
  // Content types by file extension. Without one, a browser would download a report, not show it.
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "csv", "text/csv; charset=utf-8",
          "json", "application/json",
          "tif", "image/tiff");

  static ObjectPath parse(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      throw new BadInputException(
          SavedText.quoted(url)
              + " names no bucket. Give gs://bucket/path, with the bucket's name in lower case.");
    }
    return new ObjectPath(parts.group(1), parts.group(2) == null ? "" : parts.group(2));
  }

  /** Returns the prefix of the names of the objects in this folder, which is empty for a bucket. */
  String folderPrefix() {
    return name.isEmpty() ? "" : name + "/";
  }

  ObjectPath withName(String other) {
    return new ObjectPath(bucket, other);
  }

  /** Returns a unique path for a hidden object in the same folder. */
  ObjectPath temporarySibling() {
    return withName(name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID());
  }

  BlobId id() {
    return BlobId.of(bucket, name);
  }

  /** Returns the metadata for a new object at this path, with a content type from its extension. */
  BlobInfo description() {
    String extension = name.substring(name.lastIndexOf('.') + 1);
    return BlobInfo.newBuilder(id())
        .setContentType(TYPES.getOrDefault(extension, "application/octet-stream"))
        .build();
  }

  @Override
  public String toString() {
    return SCHEME + bucket + (name.isEmpty() ? "" : "/" + name);
  }
}
