package org.sightline.internal.io.gcs;

import com.google.cloud.storage.Blob;
import com.google.cloud.storage.BlobInfo;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Snapshot;

/**
 * Looks up objects for GDAL by listing all objects with the same stem (the name without its
 * extension). GDAL probes for a dozen sidecar files for each file that it opens, and one listing
 * answers nearly all of those probes.
 */
final class ObjectLookup {
  // Satellite metadata files that GDAL looks for beside each TIFF. They do not affect elevations,
  // so they are reported as absent.
  private static final Pattern IMAGERY_METADATA =
      Pattern.compile("(?i)(.*[/_])?(rpc|metadata|mtl|summary|hdr)\\.(txt|dim)");

  private final Buckets buckets;
  private final Snapshot snapshot;
  private final Map<ObjectPath, List<Blob>> byStem = new HashMap<>();

  ObjectLookup(Buckets buckets, Snapshot snapshot) {
    this.buckets = buckets;
    this.snapshot = snapshot;
  }

  /** Returns whether the run's {@link Snapshot} fixes which generation of the object to read. */
  boolean isPinned(ObjectPath path) {
    return snapshot.stampOf(path.toString()).isPresent();
  }

  /**
   * Returns the generation of the object that was recorded in the {@link Snapshot} when the run was
   * planned, or else the live generation. A name that ends in a slash finds a folder. Returns empty
   * if there is no such object, and throws if the snapshot's generation no longer exists.
   */
  synchronized Optional<BlobInfo> find(ObjectPath path) throws IOException {
    Optional<BlobInfo> live = findLive(path);
    Optional<Long> planned = snapshot.stampOf(path.toString()).map(Long::valueOf);
    if (planned.isEmpty() || planned.equals(live.map(BlobInfo::getGeneration))) {
      return live;
    }
    Optional<BlobInfo> pinned = buckets.describe(path, planned.get());
    return Optional.of(pinned.orElseThrow(() -> Fingerprints.changedDuringRun(path.toString())));
  }

  private Optional<BlobInfo> findLive(ObjectPath path) throws IOException {
    String name = path.name().replaceFirst("/$", "");
    if (!byStem.isEmpty() && IMAGERY_METADATA.matcher(name).matches()) {
      return Optional.empty();
    }
    return listAround(path.withName(name)).stream()
        .filter(entry -> entry.getName().equals(path.name()))
        .<BlobInfo>map(entry -> entry)
        .findFirst();
  }

  /** Lists the objects with the stem of {@code path}, and maybe others, by name without folder. */
  synchronized List<String> namesWithSameStem(ObjectPath path) throws IOException {
    int start = path.name().lastIndexOf('/') + 1;
    return Stream.concat(
            listAround(path).stream().map(BlobInfo::getName),
            snapshot.pathsStartingWith(stemOf(path).toString()).stream()
                .map(pinned -> ObjectPath.parse(pinned).name()))
        .map(name -> name.substring(start))
        .filter(name -> !name.contains("/"))
        .distinct()
        .toList();
  }

  private List<Blob> listAround(ObjectPath path) throws IOException {
    String name = path.name();
    ObjectPath stem =
        byStem.keySet().stream()
            .filter(known -> known.bucket().equals(path.bucket()) && name.startsWith(known.name()))
            .filter(known -> known.name().lastIndexOf('/') == name.lastIndexOf('/'))
            .findFirst()
            .orElse(stemOf(path));
    List<Blob> entries = byStem.get(stem);
    if (entries == null) {
      entries = buckets.listFlat(stem);
      byStem.put(stem, entries);
    }
    return entries;
  }

  private static ObjectPath stemOf(ObjectPath path) {
    int dot = path.name().lastIndexOf('.');
    return dot > path.name().lastIndexOf('/') + 1
        ? path.withName(path.name().substring(0, dot + 1))
        : path;
  }
}
