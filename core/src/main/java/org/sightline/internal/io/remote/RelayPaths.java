package org.sightline.internal.io.remote;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.sightline.internal.base.storage.Location;

/**
 * Converts between URLs and the paths under which GDAL reads them through the {@link GdalRelay}.
 * All begin with {@code /vsigs/}. A scheme other than {@code gs} takes the place of the bucket,
 * after an underscore, with which no bucket's name begins.
 */
public final class RelayPaths {
  static final String ROOT = "/vsigs/";

  private static final Pattern RELAYED = Pattern.compile("/vsigs/(?:_(s3|https?)/)?");

  private RelayPaths() {}

  static String toGdal(String url) {
    int end = url.indexOf("://");
    String scheme = url.substring(0, end);
    return ROOT + (scheme.equals("gs") ? "" : "_" + scheme + "/") + url.substring(end + 3);
  }

  /** Returns the file that GDAL reads through the relay under this path, if it is such a path. */
  public static Optional<Location> fromGdal(String gdalPath) {
    return gdalPath.startsWith(ROOT)
        ? Optional.of(Location.of(urlOf(withoutDots(gdalPath))))
        : Optional.empty();
  }

  static String urlOf(String gdalPath) {
    return RELAYED.matcher(gdalPath).replaceFirst(RelayPaths::scheme);
  }

  /** Replaces the relay's paths in a message of GDAL's with the URLs that the user knows. */
  public static String withUrls(String message) {
    return RELAYED.matcher(message).replaceAll(RelayPaths::scheme);
  }

  private static String scheme(MatchResult root) {
    return (root.group(1) == null ? "gs" : root.group(1)) + "://";
  }

  /** Resolves "." and "..", as GDAL's HTTP client does before it sends a request. */
  private static String withoutDots(String path) {
    Deque<String> names = new ArrayDeque<>();
    for (String name : path.split("/", -1)) {
      if (name.equals("..") && names.size() > 3) {
        names.removeLast();
      } else if (!name.equals(".")) {
        names.addLast(name);
      }
    }
    return String.join("/", names);
  }
}
