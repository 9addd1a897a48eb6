package org.sightline.internal.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.ByteString;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * A request to the fake cloud.
 *
 * @param path still encoded, so that a slash in an object's name is not one of the path's
 */
public record Request(
    String method, String path, Map<String, String> query, Headers headers, ByteString body) {
  static Request of(HttpExchange exchange) throws IOException {
    Map<String, String> query = new HashMap<>();
    String raw = exchange.getRequestURI().getRawQuery();
    for (String pair : Splitter.on('&').omitEmptyStrings().split(raw == null ? "" : raw)) {
      List<String> sides = Splitter.on('=').limit(2).splitToList(pair);
      query.put(sides.get(0), sides.size() > 1 ? URLDecoder.decode(sides.get(1), UTF_8) : "");
    }
    Headers headers = exchange.getRequestHeaders();
    InputStream body = exchange.getRequestBody();
    return new Request(
        exchange.getRequestMethod(),
        exchange.getRequestURI().getRawPath(),
        query,
        headers,
        ByteString.readFrom(
            "gzip".equals(headers.getFirst("Content-Encoding"))
                ? new GZIPInputStream(body)
                : body));
  }

  static String decode(String segment) {
    return URLDecoder.decode(segment.replace("+", "%2B"), UTF_8);
  }

  /** What it has in common with its retries. */
  String identity() {
    return method
        + path
        + query
        + headers.get("Range")
        + headers.get("Content-Range")
        + headers.get("x-amz-copy-source");
  }

  JsonObject json() {
    return body.isEmpty()
        ? new JsonObject()
        : JsonParser.parseString(body.toStringUtf8()).getAsJsonObject();
  }

  /** Whether it reads the bytes of an object whose name ends so. */
  public boolean downloads(String ending) {
    boolean fromS3 = method.equals("GET") && !path.contains("/v1") && headers.containsKey("Range");
    return (fromS3 || "media".equals(query.get("alt"))) && decode(path).endsWith(ending);
  }

  /** Whether it makes an object whose name has this in it, in a single request. */
  public boolean uploads(String part) {
    if (method.equals("PUT") && query.isEmpty() && !headers.containsKey("x-amz-copy-source")) {
      return decode(path).contains(part);
    }
    return "multipart".equals(query.get("uploadType"))
        && Multipart.of(this).description().get("name").getAsString().contains(part);
  }
}
