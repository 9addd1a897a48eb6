package org.sightline.internal.io.remote;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Listing;
import org.sightline.proto.Fingerprint;

/** A store of objects in buckets. A folder F is the objects whose names begin with "F/". */
public abstract class BucketStore extends RemoteStore {
  private final BucketClient client;

  protected BucketStore(String prefix, BucketClient client) {
    super(prefix, client);
    this.client = client;
  }

  @Override
  public Optional<String> storedChecksum(String path) throws IOException {
    return client.storedChecksum(ObjectPath.parse(path));
  }

  @Override
  public Listing list(String folder, String start, boolean deep) throws IOException {
    ObjectPath path = ObjectPath.parse(folder);
    Listing listing = Listing.empty();
    for (StoredObject entry : client.list(path.withName(path.folderPrefix() + start), deep)) {
      String found = entry.path();
      if (!entry.isFolder()) {
        listing.files().put(found, entry.fingerprint());
      } else if (!deep && found.length() > folder.length() + 2) {
        listing.folders().add(found.substring(0, found.length() - 1));
      }
    }
    return listing;
  }

  @Override
  public List<String> children(String folder) throws IOException {
    Listing listing = list(folder, "", false);
    return Stream.concat(listing.files().keySet().stream(), listing.folders().stream())
        .map(path -> path.substring(folder.length() + 1))
        .distinct()
        .toList();
  }

  @Override
  public List<String> filesUnder(String folder) throws IOException {
    return List.copyOf(list(folder, "", true).files().keySet());
  }

  @Override
  public void write(String path, Content content) throws IOException {
    Upload.write(this, client, ObjectPath.parse(path), content);
  }

  @Override
  public void concatenate(List<String> parts, String path) throws IOException {
    ObjectPath target = ObjectPath.parse(path);
    List<ObjectPath> sources = parts.stream().map(ObjectPath::parse).toList();
    if (!sources.stream().allMatch(source -> source.withName("").equals(target.withName("")))) {
      throw new IllegalArgumentException(
          "The parts to join into " + path + " must be in the same bucket as that object.");
    }
    if (sources.isEmpty()) {
      client.create(target, new byte[0]);
    } else {
      compose(sources, target);
    }
  }

  /** Concatenates any number of objects, through intermediate objects if there are many. */
  void compose(List<ObjectPath> sources, ObjectPath target) throws IOException {
    int limit = client.maxSources();
    if (sources.size() <= limit) {
      client.compose(sources, target);
      return;
    }
    List<List<ObjectPath>> groups = new ArrayList<>();
    for (int first = 0; first < sources.size(); first += limit) {
      groups.add(sources.subList(first, Math.min(sources.size(), first + limit)));
    }
    List<ObjectPath> joined =
        Requests.map(
            groups,
            group -> {
              // In the sources' folder, it is removed with them even if the run is killed.
              ObjectPath intermediate = sources.get(0).temporarySibling();
              client.compose(group, intermediate);
              return intermediate;
            });
    compose(joined, target);
    deleteAll(joined);
  }

  @Override
  public void copy(String from, String to) throws IOException {
    client.copy(ObjectPath.parse(from), ObjectPath.parse(to));
  }

  @Override
  public void move(String from, String to) throws IOException {
    // Copy and then delete. Unlike a move request, both are safe to retry if a response is lost.
    copy(from, to);
    deleteNonRecursively(from);
  }

  @Override
  public void delete(String path) throws IOException {
    ObjectPath target = ObjectPath.parse(path);
    if (target.name().isEmpty()) {
      throw new IllegalArgumentException(path + " is a whole bucket, and is not deleted.");
    }
    List<ObjectPath> objects = new ArrayList<>();
    for (StoredObject object : client.list(target.withName(target.folderPrefix()), true)) {
      objects.add(ObjectPath.parse(object.path()));
    }
    objects.add(target);
    deleteAll(objects);
  }

  void deleteAll(List<ObjectPath> paths) throws IOException {
    Requests.map(
        paths,
        path -> {
          client.delete(path);
          return path;
        });
  }

  @Override
  public void deleteNonRecursively(String path) throws IOException {
    client.delete(ObjectPath.parse(path));
  }

  @Override
  public void deleteIfUnchanged(Fingerprint file) throws IOException {
    client.deleteIfCurrent(ObjectPath.parse(file.getPath()), file.getStamp());
  }

  @Override
  public void markCurrent(String path) throws IOException {
    client.touch(ObjectPath.parse(path));
  }

  @Override
  public void update(String path, UnaryOperator<byte[]> change) throws IOException {
    // An attempt fails only when another writer succeeds, so some writer always makes progress.
    boolean updated;
    do {
      updated = tryUpdate(path, change);
    } while (!updated);
  }

  /**
   * Reads an object, applies {@code change} to its content, and writes it back. Returns false,
   * without writing, if another writer modified the object in between.
   */
  private boolean tryUpdate(String path, UnaryOperator<byte[]> change) throws IOException {
    Optional<StoredObject> current = client.describe(path);
    byte[] before = new byte[0];
    if (current.isPresent() && current.get().size() > 0) {
      try {
        before = client.read(current.get(), 0, Math.toIntExact(current.get().size()));
      } catch (NoSuchFileException replaced) {
        return false;
      }
    }
    byte[] after = change.apply(before);
    // The content may already be right, if an earlier attempt at this write succeeded but its
    // response was lost.
    return (current.isPresent() && Arrays.equals(before, after))
        || client.replace(ObjectPath.parse(path), current, after);
  }
}
