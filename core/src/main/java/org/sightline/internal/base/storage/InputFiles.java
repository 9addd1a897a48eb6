package org.sightline.internal.base.storage;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.wire.ListingDigest;
import org.sightline.proto.Fingerprint;

/**
 * The record of the files that planning has read. Any thread may look up files and folders, but
 * only one may record them.
 */
public final class InputFiles {
  // Each file as it was when it was first met, which is before any of it was read.
  private final Map<String, Optional<Fingerprint>> met = new ConcurrentHashMap<>();
  private final Listings listings;
  private final Map<String, Fingerprint> fingerprints = new TreeMap<>();
  private final Map<String, Set<String>> pathsByReader = new HashMap<>();
  private final Warnings warnings;
  private final Optional<Location> scratch;
  private final boolean forSeries;
  private boolean allFingerprinted = true;
  private boolean allSidecarsKnown = true;
  private boolean hasOverlays;

  InputFiles(Warnings warnings, Optional<Location> scratch, boolean forSeries) {
    this.warnings = warnings;
    this.scratch = scratch;
    this.forSeries = forSeries;
    listings = new Listings(forSeries);
  }

  public Optional<Location> scratch() {
    return scratch;
  }

  public boolean isForSeries() {
    return forSeries;
  }

  public boolean isFile(Location file) {
    return firstMet(file).isPresent();
  }

  /** Forgets what a file was like when it was first met, unless it has already been recorded. */
  public void lookAgain(Location file) {
    if (!fingerprints.containsKey(file.path())) {
      met.remove(file.path());
    }
  }

  private Optional<Fingerprint> firstMet(Location file) {
    Optional<Fingerprint> known = met.get(file.path());
    if (known != null) {
      return known;
    }
    // Not in computeIfAbsent, which would hold up other threads' lookups.
    Optional<Fingerprint> found = isScratch(file) ? file.fingerprint() : listings.fingerprint(file);
    return Objects.requireNonNullElse(met.putIfAbsent(file.path(), found), found);
  }

  private boolean isScratch(Location file) {
    return scratch.filter(folder -> file.path().startsWith(folder.path() + "/")).isPresent();
  }

  /** Lists a folder as {@link Location#children} does. A bucket is asked once for each folder. */
  public List<Location> children(Location folder) {
    return isScratch(folder) ? folder.children() : listings.children(folder);
  }

  /** Lists all files under a folder, as {@link Location#filesUnder} does. */
  public List<Location> filesUnder(Location folder) {
    return isScratch(folder) ? folder.filesUnder() : listings.filesUnder(folder);
  }

  /**
   * The listings from which a series can tell any change in what planning has looked at. Empty if
   * there could be a change that they do not show.
   */
  public Optional<List<ListingDigest>> listingDigests() {
    return forSeries && allFingerprinted ? listings.digests() : Optional.empty();
  }

  /** The fingerprint of a file that must exist. */
  public Fingerprint require(Location file) {
    return firstMet(file)
        .orElseThrow(
            () ->
                new BadInputException(
                    file
                        + (children(file).isEmpty()
                            ? " does not exist. Check the path."
                            : " is a folder. Give a file.")));
  }

  /**
   * Records that the result depends on a file.
   *
   * @param reader names what the file is read for: one raster, or one kind of table
   */
  public void record(String reader, Location file) {
    if (!isScratch(file)) {
      boolean log = file.name().endsWith(Fingerprints.WRITE_AHEAD_LOG);
      fingerprints.computeIfAbsent(
          file.path(), path -> log ? Fingerprints.withChecksum(require(file)) : require(file));
      pathsByReader.computeIfAbsent(reader, key -> new TreeSet<>()).add(file.path());
    }
  }

  /** Records that an input reads something which is not a file that can be fingerprinted. */
  public void recordUnknown(Source input, String what) {
    allFingerprinted = false;
    if (forSeries) {
      warnings.add(
          input
              + " reads "
              + what
              + ", in which Sightline cannot see changes, so every run computes everything. Give"
              + " a copy on the disk or in a bucket to avoid that.");
    }
  }

  /** Records that a file was not opened, so that GDAL may read others beside it unnoticed. */
  public void recordUnopened() {
    allSidecarsKnown = false;
  }

  /** Records that a raster other than the DEM is read. */
  public void recordOverlay() {
    hasOverlays = true;
  }

  public boolean hasOverlays() {
    return hasOverlays;
  }

  public boolean areAllSidecarsKnown() {
    return allSidecarsKnown;
  }

  /** Whether the fingerprints cover all that the result depends on. */
  public boolean isAllFingerprinted() {
    return allFingerprinted;
  }

  /** The paths that were recorded for each reader. */
  public Map<String, Set<String>> pathsByReader() {
    return Collections.unmodifiableMap(pathsByReader);
  }

  /** The fingerprints of all recorded files, sorted by path. */
  public List<Fingerprint> fingerprints() {
    return List.copyOf(fingerprints.values());
  }
}
