package org.sightline.internal.io.remote;

import java.io.IOException;
import java.util.ArrayList;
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
  // What follows the stem in the names that GDAL tries beside a TIFF.
  private static final Pattern TIFF_SIDECAR =
      Pattern.compile(
          "(?i)(tiff?\\.)?(aux|msk|ovr|tfw|tiff?w|wld|tab|xml|imd|rp[bc]|pass|pvl|txt)(\\.(aux|msk|ovr|xml))*");

  private final ReadScope scope;
  private final Snapshot snapshot;
  // The files that were asked for first among those with their stem.
  private final List<String> mainFiles = new ArrayList<>();
  private final Map<String, Optional<Siblings>> siblings = new HashMap<>();
  private final Map<String, Optional<StoredObject>> probed = new HashMap<>();
  // The stores that have refused a listing in this session.
  private final Set<ObjectReader> unlisted = new HashSet<>();
  private Optional<String> missing = Optional.empty();

  /**
   * The files and folders that share a file's stem.
   *
   * @param listed false if they are only a TIFF and its sidecars
   */
  record Siblings(List<StoredObject> entries, boolean listed) {}

  ObjectLookup(ReadScope scope) {
    this.scope = scope;
    snapshot = scope.snapshot();
  }

  ReadScope scope() {
    return scope;
  }

  /** Returns whether the run's {@link Snapshot} fixes which version of the file to read. */
  boolean isPinned(String path) {
    return snapshot.versionOf(path).isPresent();
  }

  /** Takes a TIFF's sidecars from the snapshot alone, since planning has recorded them all. */
  synchronized void assumeSidecarsPinned(String path) {
    if (isPinned(path) && TIFF.matcher(path).matches()) {
      siblings.put(mainFileOf(path), Optional.of(new Siblings(List.of(), false)));
    }
  }

  /**
   * Returns the version of a file that the {@link Snapshot} has, or else the current one. A path
   * that ends in a slash finds a folder. Returns empty if there is no such file.
   */
  synchronized Optional<StoredObject> find(String path) throws IOException {
    Optional<StoredObject> found = lookUp(path);
    if (found.isEmpty() && mainFiles.contains(path)) {
      missing = Optional.of(path);
    }
    return found;
  }

  /** Returns the last file that was not found, other than a sidecar. */
  synchronized Optional<String> missing() {
    return missing;
  }

  private Optional<StoredObject> lookUp(String path) throws IOException {
    String file = path.replaceFirst("/$", "");
    if (!isPinned(path) && !mainFiles.isEmpty() && IMAGERY_METADATA.matcher(file).matches()) {
      return Optional.empty();
    }
    String main = mainFileOf(file);
    if (isPinned(path)) {
      return snapshot.versionOf(path).map(StoredObject::of);
    }
    Optional<Siblings> known =
        siblingsOf(main)
            .filter(found -> found.listed || file.equals(main) || isSidecar(file, main));
    if (known.isPresent()) {
      return known.get().entries.stream().filter(entry -> entry.path().equals(path)).findFirst();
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
    return siblingsOf(mainFileOf(path))
        .map(
            found ->
                Stream.concat(
                        found.entries.stream().map(StoredObject::path),
                        snapshot.pathsStartingWith(stemOf(path)).stream())
                    .map(each -> each.substring(start))
                    .filter(name -> !name.contains("/"))
                    .distinct()
                    .toList());
  }

  /** Returns the file that a path may be a sidecar of, or else the path itself. */
  private String mainFileOf(String path) {
    for (String main : mainFiles) {
      boolean beside =
          path.startsWith(stemOf(main)) && main.lastIndexOf('/') == path.lastIndexOf('/');
      if (main.equals(path) || (beside && !TIFF.matcher(path).matches())) {
        return main;
      }
    }
    // The file that was opened last is the likeliest owner of a sidecar.
    mainFiles.add(0, path);
    return path;
  }

  private static boolean isSidecar(String path, String tiff) {
    return TIFF_SIDECAR.matcher(path.substring(stemOf(tiff).length())).matches();
  }

  private Optional<Siblings> siblingsOf(String main) throws IOException {
    if (!siblings.containsKey(main)) {
      siblings.put(main, scope.siblingsOf(main, this::requestSiblings));
    }
    return siblings.getOrDefault(main, Optional.empty());
  }

  private Optional<Siblings> requestSiblings(String path) throws IOException {
    ObjectReader reader = RemoteStore.readerOf(path);
    Optional<List<StoredObject>> entries =
        unlisted.contains(reader) ? Optional.empty() : reader.tryList(stemOf(path));
    if (entries.isPresent()) {
      return Optional.of(new Siblings(entries.get(), true));
    }
    unlisted.add(reader);
    return TIFF.matcher(path).matches()
        ? Optional.of(new Siblings(probeAroundTiff(reader, path), false))
        : Optional.empty();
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
