package org.sightline.internal.base.storage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.wire.ListingDigest;
import org.sightline.proto.Fingerprint;

/**
 * Looks up files and folders as they were when they were first listed, for any number of threads.
 * In a bucket, one request for a listing answers for a thousand files.
 */
public final class Listings {
  // A folder is listed once more than this many of its files have been looked up. For fewer, that
  // is not worth the risk that it is vast.
  private static final int MANY_FILES = 256;

  private final boolean withSidecars;
  private final Map<Scope, LazyListing> byScope = new ConcurrentHashMap<>();
  private final Map<Location, Integer> lookupsByFolder = new ConcurrentHashMap<>();
  private volatile boolean complete = true;

  /**
   * Creates an empty cache of listings.
   *
   * @param withSidecars whether each file is listed together with all that share its stem, so that
   *     {@link #digests} covers the sidecars that it has and those that it lacks
   */
  Listings(boolean withSidecars) {
    this.withSidecars = withSidecars;
  }

  /** What one listing covers, as the arguments of {@link Store#list}. */
  private record Scope(Location folder, String start, boolean deep) {}

  /**
   * One listing, fetched on first use. It has its own lock, so that only the threads that want this
   * listing wait for it.
   */
  private static final class LazyListing {
    private @Nullable Listing listing;

    synchronized Listing of(Scope scope) {
      if (listing == null) {
        listing = scope.folder.list(scope.start, scope.deep);
      }
      return listing;
    }
  }

  private Listing list(Scope scope) {
    return byScope.computeIfAbsent(scope, key -> new LazyListing()).of(scope);
  }

  /** Returns what {@link Location#fingerprint} does, from a listing where that saves a request. */
  Optional<Fingerprint> fingerprint(Location file) {
    if (file.isRoot() || (file.isOnDisk() && !withSidecars)) {
      return file.fingerprint();
    }
    Optional<Listing> around = listingAround(file);
    Optional<Fingerprint> listed = around.map(listing -> listing.files().get(file.path()));
    if (around.isPresent() && !file.isOnDisk()) {
      return listed;
    }
    // A file may be readable where its folder is not.
    Optional<Fingerprint> found = file.fingerprint();
    if (around.isEmpty() || found.isPresent() != listed.isPresent()) {
      complete = false;
    }
    return found;
  }

  private Optional<Listing> listingAround(Location file) {
    // A deep listing answers for every file under its folder, except on a disk, where paths may go
    // through "..".
    for (Location above = file; !above.isOnDisk() && !above.isRoot(); ) {
      above = above.parent();
      if (byScope.containsKey(new Scope(above, "", true))) {
        return Optional.of(list(new Scope(above, "", true)));
      }
    }
    Scope folder = new Scope(file.parent(), "", false);
    try {
      if (byScope.containsKey(folder)
          || lookupsByFolder.merge(file.parent(), 1, Integer::sum) > MANY_FILES) {
        return Optional.of(list(folder));
      }
      String stem = file.name().replaceFirst("(?s)(?<=.\\.).*", "");
      return withSidecars
          ? Optional.of(list(new Scope(file.parent(), stem, false)))
          : Optional.empty();
    } catch (BadInputException listingRefused) {
      return Optional.empty();
    }
  }

  /** Returns what {@link Location#children} does. A bucket is asked only once for each folder. */
  List<Location> children(Location folder) {
    if (folder.isOnDisk() && !withSidecars) {
      return folder.children();
    }
    Listing listing = list(new Scope(folder, "", false));
    return locationsIn(
        folder, Stream.concat(listing.files().keySet().stream(), listing.folders().stream()));
  }

  /**
   * Returns what {@link Location#filesUnder} does. The store is asked only once for each folder.
   */
  List<Location> filesUnder(Location folder) {
    return locationsIn(folder, list(new Scope(folder, "", true)).files().keySet().stream());
  }

  private static List<Location> locationsIn(Location folder, Stream<String> paths) {
    int start = folder.child("").path().length();
    return paths.distinct().sorted().map(path -> folder.child(path.substring(start))).toList();
  }

  /** Returns a digest of each listing so far, or empty if a file was looked up that none covers. */
  Optional<List<ListingDigest>> digests() {
    return !complete
        ? Optional.empty()
        : Optional.of(
            byScope.keySet().stream()
                .map(
                    scope ->
                        ListingDigest.newBuilder()
                            .setFolder(scope.folder.path())
                            .setStart(scope.start)
                            .setDeep(scope.deep)
                            .setDigest(list(scope).digest())
                            .build())
                .toList());
  }

  /** Whether listing again finds the same names and contents. It reads no file. */
  public static boolean areCurrent(List<ListingDigest> earlier) {
    AtomicBoolean same = new AtomicBoolean(true);
    AtOnce.forEach(
        earlier,
        AtOnce.threadsFor(earlier, each -> Location.of(each.getFolder())),
        each -> {
          Location folder = Location.of(each.getFolder());
          if (same.get()
              && !folder.list(each.getStart(), each.getDeep()).digest().equals(each.getDigest())) {
            same.set(false);
          }
        });
    return same.get();
  }
}
