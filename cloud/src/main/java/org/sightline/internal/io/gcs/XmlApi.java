package org.sightline.internal.io.gcs;

import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import com.google.cloud.storage.Blob;
import com.google.cloud.storage.BlobInfo;
import com.google.common.xml.XmlEscapers;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.base.storage.Fingerprints;

/**
 * Implements the subset of Cloud Storage's XML API that GDAL uses for reading. URLs have the form
 * {@code /SESSION/BUCKET/NAME}, where SESSION names the {@link RelaySession} that opened the file.
 */
final class XmlApi {
  private static final int HTTP_RANGE_NOT_SATISFIABLE = 416;
  private static final int MAX_STREAMED_BYTES = 1 << 30;
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d+)");
  private static final Pattern PREFIX = Pattern.compile("(?:^|&)prefix=([^&]*)");

  private final Buckets buckets;
  // The object generation that each URL first resolved to. Later requests for the URL read the same
  // generation, so that an open file never mixes two versions.
  private final LruCache<String, Opened> opened = new LruCache<>(10_000);

  XmlApi(Buckets buckets) {
    this.buckets = buckets;
  }

  /** An opened object, and whether its generation was fixed when the run was planned. */
  private record Opened(BlobInfo object, boolean pinned) {}

  /** Returns the object that the path of a request's URL names. */
  static ObjectPath objectOf(String url) {
    String[] parts = url.split("/", 4);
    return new ObjectPath(parts.length > 2 ? parts[2] : "", parts.length > 3 ? parts[3] : "");
  }

  /** Returns whether an earlier request for this URL found an object. */
  boolean isOpen(String url) {
    return opened.find(url).isPresent();
  }

  void answer(HttpExchange exchange, ObjectLookup objects) throws IOException {
    String url = exchange.getRequestURI().getPath();
    // Parse the path to validate it, since it may come from a VRT file and name no valid bucket.
    ObjectPath path = ObjectPath.parse(objectOf(url).toString());
    if (path.name().isEmpty()) {
      Matcher prefix = PREFIX.matcher(String.valueOf(exchange.getRequestURI().getRawQuery()));
      String folder = prefix.find() ? URLDecoder.decode(prefix.group(1), UTF_8) : "";
      send(exchange, HTTP_OK, listing(path.withName(folder), objects).getBytes(UTF_8));
      return;
    }
    Optional<Opened> object = opened.find(url);
    if (object.isEmpty() && !url.endsWith("/")) {
      object = objects.find(path).map(found -> new Opened(found, objects.isPinned(path)));
    }
    if (object.isEmpty()) {
      send(exchange, HTTP_NOT_FOUND, new byte[0]);
    } else {
      opened.put(url, object.get());
      sendRange(exchange, path, object.get());
    }
  }

  private void sendRange(HttpExchange exchange, ObjectPath path, Opened file) throws IOException {
    BlobInfo object = file.object();
    if ("gzip".equals(object.getContentEncoding())) {
      throw new BadInputException(
          path
              + " is stored with gzip encoding, so parts of it cannot be read separately. Upload it again without gzip encoding.");
    }
    long size = object.getSize();
    Headers headers = exchange.getResponseHeaders();
    headers.set("Last-Modified", RFC_1123_DATE_TIME.format(object.getUpdateTimeOffsetDateTime()));
    if (exchange.getRequestMethod().equals("HEAD")) {
      headers.set("Content-Length", Long.toString(size));
      send(exchange, HTTP_OK, new byte[0]);
      return;
    }
    Matcher range = RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
    boolean whole = !range.matches();
    if (whole && size > MAX_STREAMED_BYTES) {
      throw new IOException(
          "GDAL requested all of " + path + ", which is too large to read at once");
    }
    long first = whole ? 0 : Long.parseLong(range.group(1));
    long last = whole ? size - 1 : Math.min(Long.parseLong(range.group(2)), size - 1);
    if (first > last) {
      send(exchange, HTTP_RANGE_NOT_SATISFIABLE, new byte[0]);
      return;
    }
    try {
      byte[] bytes = buckets.read(object.getBlobId(), first, Math.toIntExact(last - first + 1));
      if (whole) {
        send(exchange, HTTP_OK, bytes);
        return;
      }
      String sent = "bytes " + first + "-" + last + "/" + size;
      headers.set("Content-Range", sent);
      // The JDK's server rewrites the header's name as "Content-range", but GDAL searches the
      // headers' text for "Content-Range". So repeat it inside another header's value.
      headers.set("Respelled", "Content-Range: " + sent);
      send(exchange, HTTP_PARTIAL, bytes);
    } catch (NoSuchFileException e) {
      if (file.pinned()) {
        throw Fingerprints.changedDuringRun(path.toString());
      }
      throw new IOException(path + " was replaced or removed while it was being read", e);
    }
  }

  private String listing(ObjectPath folder, ObjectLookup objects) throws IOException {
    // GDAL tries to list each missing sidecar file as a folder. Check the cached listing first, to
    // save those requests.
    boolean exists = folder.name().isEmpty() || objects.find(folder).isPresent();
    StringBuilder xml =
        new StringBuilder("<ListBucketResult>").append(tag("Prefix", folder.name()));
    for (Blob entry : exists ? buckets.listFlat(folder) : List.<Blob>of()) {
      if (entry.isDirectory()) {
        xml.append("<CommonPrefixes>" + tag("Prefix", entry.getName()) + "</CommonPrefixes>");
      } else {
        xml.append("<Contents>" + tag("Key", entry.getName()) + tag("Size", entry.getSize()))
            .append(tag("LastModified", entry.getUpdateTimeOffsetDateTime().toInstant()))
            .append("</Contents>");
      }
    }
    return xml.append("</ListBucketResult>").toString();
  }

  private static String tag(String name, Object text) {
    String escaped = XmlEscapers.xmlContentEscaper().escape(text.toString());
    return "<" + name + ">" + escaped + "</" + name + ">";
  }

  private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    if (body.length > 0) {
      exchange.getResponseBody().write(body);
    }
  }
}
