package org.sightline.internal.io.gcs;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.cloud.storage.Blob;
import com.google.cloud.storage.BlobInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sightline.internal.base.storage.Listing;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.base.storage.Store;
import org.sightline.proto.Fingerprint;

/** The store for {@code gs://} paths. A folder F is the objects whose names begin with "F/". */
public final class CloudStorage implements Store {
  private final Buckets buckets;
  private final GdalRelay relay;

  public CloudStorage() {
    buckets = new Buckets(Access.configured());
    relay = new GdalRelay(buckets);
  }

  @Override
  public String prefix() {
    return ObjectPath.SCHEME;
  }

  @Override
  public Optional<Fingerprint> fingerprint(String path) throws IOException {
    return buckets.describe(ObjectPath.parse(path)).map(object -> fingerprintOf(path, object));
  }

  private static Fingerprint fingerprintOf(String path, BlobInfo object) {
    return Fingerprint.newBuilder()
        .setPath(path)
        .setSize(object.getSize())
        .setStamp(Long.toString(object.getGeneration()))
        // An object that is encrypted with a customer-supplied key reports no checksum.
        .setChecksum(object.getCrc32c() == null ? "" : object.getCrc32cToHexString())
        .build();
  }

  @Override
  public Listing list(String folder, String start, boolean deep) throws IOException {
    ObjectPath path = ObjectPath.parse(folder);
    ObjectPath prefix = path.withName(path.folderPrefix() + start);
    Listing listing = Listing.empty();
    for (Blob entry : deep ? buckets.listDeep(prefix) : buckets.listFlat(prefix)) {
      String found = path.withName(entry.getName()).toString();
      if (!found.endsWith("/")) {
        listing.files().put(found, fingerprintOf(found, entry));
      } else if (entry.isDirectory()
          && entry.getName().length() > path.folderPrefix().length() + 1) {
        listing.folders().add(found.substring(0, found.length() - 1));
      }
    }
    return listing;
  }

  @Override
  public List<String> children(String folder) throws IOException {
    ObjectPath path = ObjectPath.parse(folder);
    String prefix = path.folderPrefix();
    return buckets.listFlat(path.withName(prefix)).stream()
        .map(entry -> entry.getName().substring(prefix.length()).replaceFirst("/$", ""))
        // Skip the empty placeholder object that the Cloud console creates for a folder.
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  @Override
  public List<String> filesUnder(String folder) throws IOException {
    return List.copyOf(list(folder, "", true).files().keySet());
  }

  @Override
  public InputStream open(String path) throws IOException {
    return Download.open(buckets, ObjectPath.parse(path));
  }

  @Override
  public void write(String path, Content content) throws IOException {
    Upload.write(buckets, ObjectPath.parse(path), content);
  }

  @Override
  public void concatenate(List<String> parts, String path) throws IOException {
    ObjectPath target = ObjectPath.parse(path);
    List<ObjectPath> sources = parts.stream().map(ObjectPath::parse).toList();
    checkArgument(
        sources.stream().allMatch(source -> source.bucket().equals(target.bucket())),
        "The parts to join into %s must be in the same bucket as that object.",
        path);
    if (sources.isEmpty()) {
      buckets.create(target, new byte[0]);
    } else {
      buckets.compose(sources, target);
    }
  }

  @Override
  public void copy(String from, String to) throws IOException {
    buckets.copy(ObjectPath.parse(from), ObjectPath.parse(to));
  }

  @Override
  public void move(String from, String to) throws IOException {
    // Copy and then delete. Unlike a move request, both are safe to retry if a response is lost.
    copy(from, to);
    buckets.delete(ObjectPath.parse(from));
  }

  @Override
  public void delete(String path) throws IOException {
    ObjectPath target = ObjectPath.parse(path);
    checkArgument(!target.name().isEmpty(), "%s is a whole bucket, and is not deleted.", path);
    List<ObjectPath> objects = new ArrayList<>();
    for (Blob object : buckets.listDeep(target.withName(target.folderPrefix()))) {
      objects.add(target.withName(object.getName()));
    }
    objects.add(target);
    buckets.deleteAll(objects);
  }

  @Override
  public void deleteNonRecursively(String path) throws IOException {
    buckets.delete(ObjectPath.parse(path));
  }

  @Override
  public void deleteIfUnchanged(Fingerprint file) throws IOException {
    buckets.deleteIfLive(ObjectPath.parse(file.getPath()), Long.parseLong(file.getStamp()));
  }

  @Override
  public void markCurrent(String path) throws IOException {
    buckets.touch(ObjectPath.parse(path));
  }

  @Override
  public void update(String path, UnaryOperator<byte[]> change) throws IOException {
    // An attempt fails only when another writer succeeds, so some writer always makes progress.
    boolean updated;
    do {
      updated = buckets.tryUpdate(ObjectPath.parse(path), change);
    } while (!updated);
  }

  @Override
  public String toGdal(String path) {
    return "/vsigs/" + path.substring(ObjectPath.SCHEME.length());
  }

  @Override
  public <T> T withGdal(String path, Snapshot snapshot, Supplier<T> calls) throws IOException {
    return relay.serve(ObjectPath.parse(path), snapshot, calls);
  }

  @Override
  public Optional<List<String>> namesWithSameStem(String path) throws IOException {
    Optional<RelaySession> session = GdalRelay.currentSession();
    return session.isEmpty()
        ? Optional.empty()
        : Optional.of(session.get().objects().namesWithSameStem(ObjectPath.parse(path)));
  }
}
