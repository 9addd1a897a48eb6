package org.sightline.internal.io.remote;

import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;

/**
 * The path of an object or a folder in a bucket. An empty {@code name} means the whole bucket.
 *
 * @param scheme the start of the path, such as {@code gs://}
 */
public record ObjectPath(String scheme, String bucket, String name) {
  private static final Pattern URL =
      Pattern.compile("(?s)(\\w+://)([a-z0-9][-_.a-z0-9]*)(?:/(.*))?");
  // Content types by file extension. Without one, a browser would download a report, not show it.
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "csv", "text/csv; charset=utf-8",
          "json", "application/json",
          "tif", "image/tiff");

  public static ObjectPath parse(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      throw new BadInputException(
          SavedText.quoted(url)
              + " names no bucket. Give "
              + url.substring(0, url.indexOf(':'))
              + "://bucket/path, with the bucket's name in lower case.");
    }
    return new ObjectPath(
        parts.group(1), parts.group(2), parts.group(3) == null ? "" : parts.group(3));
  }

  /** Returns the prefix of the names of the objects in this folder, which is empty for a bucket. */
  String folderPrefix() {
    return name.isEmpty() ? "" : name + "/";
  }

  public ObjectPath withName(String other) {
    return new ObjectPath(scheme, bucket, other);
  }

  /** Returns a unique path for a hidden object in the same folder. */
  ObjectPath temporarySibling() {
    return withName(name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID());
  }

  /** Returns the content type for a new object at this path, from its extension. */
  public String contentType() {
    return TYPES.getOrDefault(
        name.substring(name.lastIndexOf('.') + 1), "application/octet-stream");
  }

  /** Returns the error for a request that found no bucket of this path's name. */
  public BadInputException missingBucket(Exception cause) {
    return new BadInputException(
        "The bucket " + withName("") + " does not exist. Check its name, or create it.", cause);
  }

  @Override
  public String toString() {
    return scheme + bucket + (name.isEmpty() ? "" : "/" + name);
  }
}
