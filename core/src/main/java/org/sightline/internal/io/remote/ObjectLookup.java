package org.sightline.internal.io.remote;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Snapshot;

/**
 * Looks up files for GDAL, which probes for a dozen sidecar files for each file that it opens. One
 * listing of the files with the same stem (the name without its extension) answers nearly all of
 * those probes. Without listings, a TIFF's likely sidecars are requested all at once.
 */
final class ObjectLookup {
  // Satellite metadata files that GDAL looks for beside each TIFF. They do not affect elevations,
  // so they are reported as absent.
  private static final Pattern IMAGERY_METADATA =
      Pattern.compile("(?i)(.*[/_])?(rpc|metadata|mtl|summary|hdr)\\.(txt|dim)");
  private static final Pattern TIFF = Pattern.compile("(?is).*\\.tiff?");

  private final Snapshot snapshot;
  private final Map<String, List<StoredObject>> byStem = new HashMap<>();
  private final Map<String, Optional<StoredObject>> probed = new HashMap<>();
  // The stores that have refused a listing in this session.
  private final Set<ObjectReader> unlisted = new HashSet<>();

  ObjectLookup(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Returns whether the run's {@link Snapshot} fixes which version of the file to read. */
  boolean isPinned(String path) {
    return snapshot.versionOf(path).isPresent();
  }

  /**
   * Returns the version of a file that the {@link Snapshot} has, or else the current one. A path
   * that ends in a slash finds a folder. Returns empty if there is no such file.
   */
  synchronized Optional<StoredObject> find(String path) throws IOException {
    Optional<StoredObject> planned = snapshot.versionOf(path).map(StoredObject::of);
    if (planned.isPresent()) {
      return planned;
    }
    String file = path.replaceFirst("/$", "");
    if (!(byStem.isEmpty() && probed.isEmpty()) && IMAGERY_METADATA.matcher(file).matches()) {
      return Optional.empty();
    }
    Optional<List<StoredObject>> around = listAround(file);
    if (around.isPresent()) {
      return around.get().stream().filter(entry -> entry.path().equals(path)).findFirst();
    }
    if (file.equals(path) && !probed.containsKey(path)) {
      probed.put(path, RemoteStore.readerOf(path).probe(path));
    }
    return probed.getOrDefault(path, Optional.empty());
  }

  /**
   * Lists the files with the stem of {@code path}, and maybe others, by name without folder.
   * Returns empty if they cannot be known.
   */
  synchronized Optional<List<String>> namesWithSameStem(String path) throws IOException {
    int start = path.lastIndexOf('/') + 1;
    return listAround(path)
        .map(
            entries ->
                Stream.concat(
                        entries.stream().map(StoredObject::path),
                        snapshot.pathsStartingWith(stemOf(path)).stream())
                    .map(each -> each.substring(start))
                    .filter(name -> !name.contains("/"))
                    .distinct()
                    .toList());
  }

  /** Takes a TIFF's sidecars from the snapshot alone, since planning has recorded them all. */
  synchronized void assumeSidecarsPinned(String path) {
    if (isPinned(path) && TIFF.matcher(path).matches()) {
      byStem.putIfAbsent(stemOf(path), List.of());
    }
  }

  private Optional<List<StoredObject>> listAround(String path) throws IOException {
    for (Map.Entry<String, List<StoredObject>> known : byStem.entrySet()) {
      String stem = known.getKey();
      if (path.startsWith(stem) && stem.lastIndexOf('/') == path.lastIndexOf('/')) {
        return Optional.of(known.getValue());
      }
    }
    ObjectReader reader = RemoteStore.readerOf(path);
    Optional<List<StoredObject>> entries =
        unlisted.contains(reader) ? Optional.empty() : reader.tryList(stemOf(path));
    if (entries.isEmpty()) {
      unlisted.add(reader);
      entries = TIFF.matcher(path).matches() ? Optional.of(probeAroundTiff(reader, path)) : entries;
    }
    entries.ifPresent(found -> byStem.put(stemOf(path), found));
    return entries;
  }

  /** Finds a TIFF, and those of its sidecars that can change its values or its place. */
  private static List<StoredObject> probeAroundTiff(ObjectReader reader, String path)
      throws IOException {
    boolean capitals = Character.isUpperCase(path.charAt(path.length() - 1));
    String worldFile = stemOf(path) + (capitals ? "TFW" : "tfw");
    List<String> names =
        List.of(path, path + ".aux.xml", path + ".msk", worldFile, stemOf(path) + "wld");
    return Requests.map(
            names, name -> name.equals(path) ? reader.describe(name) : reader.probe(name))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static String stemOf(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') + 1 ? path.substring(0, dot + 1) : path;
  }
}
