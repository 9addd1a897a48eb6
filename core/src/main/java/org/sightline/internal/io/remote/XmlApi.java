package org.sightline.internal.io.remote;

import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.base.storage.Fingerprints;

/**
 * Implements the subset of Cloud Storage's XML API that GDAL uses for reading. URLs have the form
 * {@code /SESSION/BUCKET/NAME}, where SESSION names the {@link RelaySession} that opened the file.
 */
final class XmlApi {
  private static final int HTTP_RANGE_NOT_SATISFIABLE = 416;
  private static final int MAX_STREAMED_BYTES = 1 << 30;
  // The JDK's server copies each write into a new buffer of twice its size.
  private static final int MAX_WRITE_BYTES = 64 << 10;
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d+)");
  private static final Pattern PREFIX = Pattern.compile("(?:^|&)prefix=([^&]*)");

  // The version of the file that each URL first resolved to. Later requests for the URL read the
  // same version, so that an open file never mixes two.
  private final LruCache<String, Opened> opened = new LruCache<>(10_000);
  // The text to serve for the VRTs that were opened last. See VrtSources.
  private final LruCache<StoredObject, byte[]> vrts = new LruCache<>(32);

  /** An opened file, and whether its version was fixed when the run was planned. */
  private record Opened(StoredObject object, boolean pinned) {}

  /** Returns the URL of the remote file that the path of a request names. */
  static String fileOf(String url) {
    return RelayPaths.urlOf(RelayPaths.ROOT + url.substring(url.indexOf('/', 1) + 1));
  }

  /** Returns whether an earlier request for this URL found a file. */
  boolean isOpen(String url) {
    return opened.find(url).isPresent();
  }

  void answer(HttpExchange exchange, ObjectLookup objects) throws IOException {
    String url = exchange.getRequestURI().getPath();
    String[] parts = url.split("/", 4);
    if (parts.length < 4 || parts[3].isEmpty()) {
      Matcher prefix = PREFIX.matcher(String.valueOf(exchange.getRequestURI().getRawQuery()));
      String folder = prefix.find() ? URLDecoder.decode(prefix.group(1), UTF_8) : "";
      String root = url.endsWith("/") ? url : url + "/";
      send(
          exchange,
          HTTP_OK,
          List.of(Piece.of(listing(fileOf(root + folder), folder, objects).getBytes(UTF_8))));
      return;
    }
    String path = fileOf(url);
    Optional<Opened> object = opened.find(url);
    if (object.isEmpty() && !url.endsWith("/") && !isRoot(path)) {
      object = objects.find(path).map(found -> new Opened(found, objects.isPinned(path)));
    }
    if (object.isEmpty()) {
      send(exchange, HTTP_NOT_FOUND, List.of());
      return;
    }
    opened.put(url, object.get());
    try {
      sendRange(exchange, object.get().object(), objects.scope());
    } catch (NoSuchFileException e) {
      if (object.get().pinned()) {
        throw Fingerprints.changedDuringRun(path);
      }
      throw new IOException(path + " was replaced or removed while it was being read", e);
    }
  }

  /** Returns whether a URL names a whole bucket or server. */
  private static boolean isRoot(String path) {
    return path.matches("[^/]*//[^/]*/?");
  }

  private void sendRange(HttpExchange exchange, StoredObject object, ReadScope scope)
      throws IOException {
    if (object.gzipped()) {
      throw StoredObject.notReadableByRange(object.path());
    }
    Optional<byte[]> vrt =
        VrtSources.isVrt(object.path()) ? Optional.of(textOfVrt(object)) : Optional.empty();
    long size = vrt.isPresent() ? vrt.get().length : object.size();
    Headers headers = exchange.getResponseHeaders();
    if (exchange.getRequestMethod().equals("HEAD")) {
      headers.set("Content-Length", Long.toString(size));
      send(exchange, HTTP_OK, List.of());
      return;
    }
    Matcher range = RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
    boolean whole = !range.matches();
    long first = whole ? 0 : Long.parseLong(range.group(1));
    long last = whole ? size - 1 : Math.min(Long.parseLong(range.group(2)), size - 1);
    if (first > last) {
      send(exchange, HTTP_RANGE_NOT_SATISFIABLE, List.of());
      return;
    }
    int length = (int) Math.min(Integer.MAX_VALUE, last - first + 1);
    List<Piece> bytes =
        vrt.isPresent()
            ? List.of(new Piece(vrt.get(), (int) first, length))
            : read(scope, object, first, length);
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
  }

  private static List<Piece> read(ReadScope scope, StoredObject object, long offset, long length)
      throws IOException {
    if (length > MAX_STREAMED_BYTES) {
      throw new IOException(
          "GDAL requested more of " + object.path() + " than can be read at once");
    }
    return scope.read(object, offset, (int) length);
  }

  private byte[] textOfVrt(StoredObject object) throws IOException {
    Optional<byte[]> known = vrts.find(object);
    if (known.isPresent()) {
      return known.get();
    }
    // Read outside any scope, a file comes in one piece.
    byte[] stored =
        object.size() == 0
            ? new byte[0]
            : read(ReadScope.LIVE, object, 0, object.size()).get(0).array();
    byte[] served = VrtSources.rewrite(stored).map(xml -> xml.getBytes(UTF_8)).orElse(stored);
    vrts.put(object, served);
    return served;
  }

  /** Lists the folder at the URL {@code folder}, which GDAL knows by the name {@code prefix}. */
  private String listing(String folder, String prefix, ObjectLookup objects) throws IOException {
    // GDAL tries to list each missing sidecar file as a folder. Check the cached listing first, to
    // save those requests.
    boolean exists =
        !folder.endsWith("://") && (isRoot(folder) || objects.find(folder).isPresent());
    List<StoredObject> entries =
        exists ? RemoteStore.readerOf(folder).tryList(folder).orElse(List.of()) : List.of();
    StringBuilder xml = new StringBuilder("<ListBucketResult>").append(tag("Prefix", prefix));
    for (StoredObject entry : entries) {
      String name = prefix + entry.path().substring(folder.length());
      if (entry.isFolder() && !name.equals(prefix)) {
        xml.append("<CommonPrefixes>" + tag("Prefix", name) + "</CommonPrefixes>");
      } else {
        // GDAL believes the size in a listing, so a VRT's must be that of the text that is served.
        long size = VrtSources.isVrt(name) ? textOfVrt(entry).length : entry.size();
        xml.append("<Contents>" + tag("Key", name) + tag("Size", size) + "</Contents>");
      }
    }
    return xml.append("</ListBucketResult>").toString();
  }

  private static String tag(String name, Object text) {
    return "<" + name + ">" + Xml.escape(text.toString()) + "</" + name + ">";
  }

  private static void send(HttpExchange exchange, int status, List<Piece> body) throws IOException {
    long length = body.stream().mapToLong(Piece::length).sum();
    exchange.sendResponseHeaders(status, length == 0 ? -1 : length);
    for (Piece piece : body) {
      for (int done = 0; done < piece.length(); done += MAX_WRITE_BYTES) {
        exchange
            .getResponseBody()
            .write(
                piece.array(),
                piece.offset() + done,
                Math.min(MAX_WRITE_BYTES, piece.length() - done));
      }
    }
  }
}
