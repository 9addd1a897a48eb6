package org.sightline.internal.cloud;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.protobuf.ByteString;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cloud Storage's JSON API in memory, with its preconditions and limits, and very short pages. */
public final class FakeStorage {

  private static final int MAX_SOURCES = 32;
  private static final int CHUNK = 256 << 10;
  private static final Pattern ROUTE =
      Pattern.compile(
          "(?:/upload|/download)?/storage/v1/b/(?<bucket>[^/]+)(?<objects>/o)?(?:/(?<name>[^/]+))?"
              + "(?:(?<compose>/compose)|/rewriteTo/b/(?<toBucket>[^/]+)/o/(?<toName>[^/]+))?");
  private static final Answer UNMET =
      Answer.error(412, "At least one of the pre-conditions you specified did not hold.");
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d*)");
  private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (?:(\\d+)-\\d+|\\*)/(.+)");

  private record Stored(ByteString bytes, long generation, JsonObject description) {}

  private record Session(Request start, ByteString received, Answer outcome) {}

  private final Map<String, NavigableMap<String, Stored>> buckets = new HashMap<>();
  private final List<Session> sessions = new ArrayList<>();
  // The replaced generations of the buckets that have versioning.
  private final Map<String, Map<Long, Stored>> noncurrent = new HashMap<>();
  private int pageSize = 5;
  private long generation = 1_700_000_000_000_000L;

  /** Makes an empty bucket, and returns its URL. */
  public synchronized String newBucket() {
    String name = "bucket-" + buckets.size();
    buckets.put(name, new TreeMap<>());
    return "gs://" + name;
  }

  /** From now on the bucket keeps the generations that are replaced or deleted. */
  public synchronized void keepVersions(String bucket) {
    noncurrent.put(bucketOf(bucket + "/"), new HashMap<>());
  }

  /** For benchmarks: pages as long as the real service's. */
  public synchronized void useFullPages() {
    pageSize = 1000;
  }

  public synchronized void put(String url, ByteString bytes) {
    store(bucketOf(url), nameOf(url), new JsonObject(), bytes, Map.of());
  }

  public synchronized void put(String url, byte[] bytes) {
    put(url, bytes, new JsonObject());
  }

  public synchronized void put(String url, byte[] bytes, JsonObject description) {
    store(bucketOf(url), nameOf(url), description, ByteString.copyFrom(bytes), Map.of());
  }

  public synchronized ByteString get(String url) {
    return buckets.get(bucketOf(url)).get(nameOf(url)).bytes();
  }

  public synchronized String contentType(String url) {
    return property(url, "contentType");
  }

  public synchronized String property(String url, String name) {
    return buckets.get(bucketOf(url)).get(nameOf(url)).description().get(name).getAsString();
  }

  /** The objects in a folder and its subfolders, by their names relative to it. */
  public synchronized Map<String, ByteString> under(String folder) {
    String prefix = nameOf(folder + "/");
    Map<String, ByteString> found = new TreeMap<>();
    buckets
        .get(bucketOf(folder + "/"))
        .forEach(
            (name, object) -> {
              if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), object.bytes());
              }
            });
    return found;
  }

  private static String bucketOf(String url) {
    return url.substring(5, url.indexOf('/', 5));
  }

  private static String nameOf(String url) {
    return url.substring(url.indexOf('/', 5) + 1);
  }

  synchronized Answer answer(Request request) {
    Matcher route = ROUTE.matcher(request.path());
    if (!route.matches()) {
      return Answer.error(400, "No such method: " + request.path());
    }
    String bucket = route.group("bucket");
    if (!buckets.containsKey(bucket)) {
      return Answer.error(404, "The specified bucket does not exist.");
    }
    if (route.group("objects") == null) {
      return Answer.json(Map.of("name", bucket, "projectNumber", "1"));
    }
    if (route.group("name") == null) {
      return request.method().equals("GET") ? list(bucket, request) : upload(bucket, request);
    }
    String name = Request.decode(route.group("name"));
    if (route.group("compose") != null) {
      return compose(bucket, name, request);
    }
    Stored object = buckets.get(bucket).get(name);
    String asked = request.query().get("generation");
    if (asked != null && (object == null || Long.parseLong(asked) != object.generation())) {
      object = noncurrent.getOrDefault(bucket, Map.of()).get(Long.parseLong(asked));
    }
    if (object == null) {
      return Answer.error(404, "No such object: " + bucket + "/" + name);
    }
    if (route.group("toName") != null) {
      return rewrite(
          object, route.group("toBucket"), Request.decode(route.group("toName")), request);
    }
    if (request.method().equals("DELETE")) {
      if (!meetsCondition(object, request.query())) {
        return UNMET;
      }
      retire(bucket, buckets.get(bucket).remove(name));
      return Answer.empty(204, Map.of());
    }
    if ("PATCH".equals(request.headers().getFirst("X-HTTP-Method-Override"))) {
      object.description().add("metadata", request.json().get("metadata"));
      object.description().addProperty("updated", now());
    }
    return request.downloads("") ? download(object, request) : Answer.json(object.description());
  }

  private Answer list(String bucket, Request request) {
    String prefix = request.query().getOrDefault("prefix", "");
    TreeSet<String> entries = new TreeSet<>();
    TreeSet<String> folders = new TreeSet<>();
    for (String name : buckets.get(bucket).subMap(prefix, prefix + Character.MAX_VALUE).keySet()) {
      int slash =
          request.query().containsKey("delimiter") ? name.indexOf('/', prefix.length()) : -1;
      (slash < 0 ? entries : folders).add(slash < 0 ? name : name.substring(0, slash + 1));
    }
    entries.addAll(folders);
    List<String> rest =
        List.copyOf(entries.tailSet(request.query().getOrDefault("pageToken", ""), false));
    List<String> page = rest.subList(0, Math.min(pageSize, rest.size()));
    Map<String, Object> listing = new HashMap<>();
    listing.put("prefixes", page.stream().filter(folders::contains).toList());
    listing.put(
        "items",
        page.stream()
            .filter(name -> !folders.contains(name))
            .map(name -> buckets.get(bucket).get(name).description())
            .toList());
    if (rest.size() > pageSize) {
      listing.put("nextPageToken", page.get(pageSize - 1));
    }
    return Answer.json(listing);
  }

  private static Answer download(Stored object, Request request) {
    Map<String, String> headers = new HashMap<>();
    headers.put("x-goog-generation", Long.toString(object.generation()));
    if (object.description().has("contentEncoding")) {
      headers.put("Content-Encoding", object.description().get("contentEncoding").getAsString());
    }
    Matcher range = RANGE.matcher(String.valueOf(request.headers().getFirst("Range")));
    if (!range.matches()) {
      return new Answer(200, headers, object.bytes());
    }
    int size = object.bytes().size();
    int first = Integer.parseInt(range.group(1));
    int end =
        range.group(2).isEmpty() ? size : Math.min(size, Integer.parseInt(range.group(2)) + 1);
    if (first >= size) {
      return Answer.error(416, "The requested range cannot be satisfied.");
    }
    headers.put("Content-Range", "bytes " + first + "-" + (end - 1) + "/" + size);
    return new Answer(206, headers, object.bytes().substring(first, end));
  }

  private Answer upload(String bucket, Request request) {
    if (request.query().containsKey("upload_id")) {
      return resume(bucket, Integer.parseInt(request.query().get("upload_id")), request);
    }
    if (request.query().get("uploadType").equals("resumable")) {
      sessions.add(new Session(request, ByteString.EMPTY, null));
      String server = "http://" + request.headers().getFirst("Host");
      String query = "?uploadType=resumable&upload_id=" + (sessions.size() - 1);
      return Answer.empty(200, Map.of("Location", server + request.path() + query));
    }
    Multipart upload = Multipart.of(request);
    String name = upload.description().get("name").getAsString();
    return store(bucket, name, upload.description(), upload.content(), request.query());
  }

  private Answer resume(String bucket, int id, Request request) {
    Session session = sessions.get(id);
    if (session.outcome() != null) {
      return session.outcome();
    }
    Matcher range = CONTENT_RANGE.matcher(request.headers().getFirst("Content-Range"));
    if (!range.matches()) {
      return Answer.error(400, "Failed to parse Content-Range header.");
    }
    ByteString received =
        range.group(1) == null
            ? session.received()
            : session
                .received()
                .substring(0, Integer.parseInt(range.group(1)))
                .concat(request.body());
    Request start = session.start();
    if (range.group(2).equals(Integer.toString(received.size()))) {
      String name =
          start.query().containsKey("name")
              ? start.query().get("name")
              : start.json().get("name").getAsString();
      Answer outcome = store(bucket, name, start.json(), received, start.query());
      sessions.set(id, new Session(start, ByteString.EMPTY, outcome));
      return outcome;
    }
    if (received.size() % CHUNK != 0) {
      return Answer.error(400, "Only the last chunk may be other than a multiple of 256 KiB.");
    }
    sessions.set(id, new Session(start, received, null));
    return Answer.empty(
        308, received.isEmpty() ? Map.of() : Map.of("Range", "bytes=0-" + (received.size() - 1)));
  }

  private Answer compose(String bucket, String name, Request request) {
    JsonArray sources = request.json().getAsJsonArray("sourceObjects");
    if (sources.isEmpty() || sources.size() > MAX_SOURCES) {
      return Answer.error(400, "The number of source components must be from 1 to 32.");
    }
    ByteString bytes = ByteString.EMPTY;
    for (JsonElement source : sources) {
      Stored part = buckets.get(bucket).get(source.getAsJsonObject().get("name").getAsString());
      if (part == null) {
        return Answer.error(404, "No such object: " + source);
      }
      bytes = bytes.concat(part.bytes());
    }
    return store(
        bucket, name, request.json().getAsJsonObject("destination"), bytes, request.query());
  }

  /** It takes two requests, as the copy of a large object may. */
  private Answer rewrite(Stored source, String bucket, String name, Request request) {
    String size = Integer.toString(source.bytes().size());
    Map<String, Object> progress = new HashMap<>(Map.of("objectSize", size));
    if (request.query().containsKey("rewriteToken")) {
      store(bucket, name, source.description(), source.bytes(), Map.of());
      JsonObject copy = buckets.get(bucket).get(name).description();
      progress.putAll(Map.of("done", true, "totalBytesRewritten", size, "resource", copy));
    } else {
      progress.putAll(Map.of("done", false, "totalBytesRewritten", "0", "rewriteToken", "more"));
    }
    return Answer.json(progress);
  }

  private Answer store(
      String bucket, String name, JsonObject given, ByteString bytes, Map<String, String> query) {
    if (!meetsCondition(buckets.get(bucket).get(name), query)) {
      return UNMET;
    }
    int crc = Hashing.crc32c().hashBytes(bytes.toByteArray()).asInt();
    JsonObject description = given.deepCopy();
    description.addProperty("bucket", bucket);
    description.addProperty("name", name);
    description.addProperty("size", Integer.toString(bytes.size()));
    description.addProperty("generation", Long.toString(++generation));
    description.addProperty("metageneration", "1");
    description.addProperty("crc32c", Base64.getEncoder().encodeToString(Ints.toByteArray(crc)));
    description.addProperty("updated", now());
    retire(bucket, buckets.get(bucket).put(name, new Stored(bytes, generation, description)));
    return Answer.json(description);
  }

  private static boolean meetsCondition(Stored live, Map<String, String> query) {
    String expected = query.get("ifGenerationMatch");
    return expected == null || Long.parseLong(expected) == (live == null ? 0 : live.generation());
  }

  private void retire(String bucket, Stored replaced) {
    if (replaced != null && noncurrent.containsKey(bucket)) {
      noncurrent.get(bucket).put(replaced.generation(), replaced);
    }
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
