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
 * A thread-safe cache of folder listings, which answers lookups of files and folders. In a bucket,
 * one listing request replaces up to a thousand requests for single files.
 */
public final class Listings {
  // The number of lookups in one folder after which the whole folder is listed. For fewer lookups,
  // a listing is not worth the risk that the folder is huge.
  private static final int MAX_SINGLE_LOOKUPS = 256;

  private final boolean withSidecars;
  private final Map<Scope, LazyListing> byScope = new ConcurrentHashMap<>();
  private final Map<Location, Integer> lookupsByFolder = new ConcurrentHashMap<>();
  private volatile boolean complete = true;

  /**
   * Creates an empty cache of listings.
   *
   * @param withSidecars whether each lookup lists all files with the same base name, so that {@link
   *     #digests} changes when a sidecar file is added, changed or removed
   */
  Listings(boolean withSidecars) {
    this.withSidecars = withSidecars;
  }

  /** The folder, name prefix and recursion flag of one call to {@link Store#list}. */
  private record Scope(Location folder, String start, boolean deep) {}

  /** One listing, fetched on first use. Only threads that need this listing wait for it. */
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

  /** Returns the file's fingerprint, from a folder listing if that saves a request. */
  Optional<Fingerprint> fingerprint(Location file) {
    if (!file.hasFolders()) {
      complete = false;
      return file.fingerprint();
    }
    if (file.isRoot() || (file.isOnDisk() && !withSidecars)) {
      return file.fingerprint();
    }
    Optional<Listing> around = listingAround(file);
    Optional<Fingerprint> listed = around.map(listing -> listing.files().get(file.path()));
    if (around.isPresent() && !file.isOnDisk()) {
      return listed;
    }
    // Query the file directly, since it may be readable even if its folder cannot be listed.
    Optional<Fingerprint> found = file.fingerprint();
    if (around.isEmpty() || found.isPresent() != listed.isPresent()) {
      complete = false;
    }
    return found;
  }

  private Optional<Listing> listingAround(Location file) {
    // In a bucket, a cached recursive listing of any ancestor folder includes this file. On a disk
    // it may not, because the path may contain "..".
    for (Location above = file; !above.isOnDisk() && !above.isRoot(); ) {
      above = above.parent();
      if (byScope.containsKey(new Scope(above, "", true))) {
        return Optional.of(list(new Scope(above, "", true)));
      }
    }
    Scope folder = new Scope(file.parent(), "", false);
    try {
      if (byScope.containsKey(folder)
          || lookupsByFolder.merge(file.parent(), 1, Integer::sum) > MAX_SINGLE_LOOKUPS) {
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

  /** Returns a folder's files and subfolders. Each folder in a bucket is listed only once. */
  List<Location> children(Location folder) {
    if (!folder.hasFolders() || (folder.isOnDisk() && !withSidecars)) {
      return folder.children();
    }
    Listing listing = list(new Scope(folder, "", false));
    return locationsIn(
        folder, Stream.concat(listing.files().keySet().stream(), listing.folders().stream()));
  }

  /** Returns the files in a folder and its subfolders. Each folder is listed only once. */
  List<Location> filesUnder(Location folder) {
    return locationsIn(folder, list(new Scope(folder, "", true)).files().keySet().stream());
  }

  private static List<Location> locationsIn(Location folder, Stream<String> paths) {
    int start = folder.child("").path().length();
    return paths.distinct().sorted().map(path -> folder.child(path.substring(start))).toList();
  }

  /**
   * Returns a digest of each cached listing, or empty if a file was looked up that no listing
   * covers, since a change to that file would go unnoticed.
   */
  Optional<List<ListingDigest>> digests() {
    return complete
        ? Optional.of(byScope.keySet().stream().map(this::digest).toList())
        : Optional.empty();
  }

  private ListingDigest digest(Scope scope) {
    return ListingDigest.newBuilder()
        .setFolder(scope.folder.path())
        .setStart(scope.start)
        .setDeep(scope.deep)
        .setDigest(list(scope).digest())
        .build();
  }

  /** Lists the folders again, reading no file's content, and returns whether all digests match. */
  public static boolean areCurrent(List<ListingDigest> earlier) {
    AtomicBoolean same = new AtomicBoolean(true);
    Concurrently.forEach(
        earlier,
        Concurrently.threadsFor(earlier, each -> Location.of(each.getFolder())),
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
