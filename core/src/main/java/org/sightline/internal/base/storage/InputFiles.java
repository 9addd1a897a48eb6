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

/** Records the files that planning reads. Lookups are thread-safe, but recording is not. */
public final class InputFiles {
  // Each file's size and version when it was first looked up, before any of its content was read.
  private final Map<String, Optional<Fingerprint>> firstFingerprints = new ConcurrentHashMap<>();
  private final Listings listings;
  private final Map<String, Fingerprint> fingerprints = new TreeMap<>();
  private final Map<String, Set<String>> pathsByReader = new HashMap<>();
  private final Warnings warnings;
  private final Optional<Location> scratch;
  private final boolean forSeries;
  private boolean allFingerprinted = true;
  private boolean allSidecarsKnown = true;
  private boolean hasOverlays;
  private boolean hasUnversioned;
  private boolean hasUncheckedSource;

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
    return firstFingerprint(file).isPresent();
  }

  /** Discards a file's cached fingerprint, unless the file is already recorded as an input. */
  public void invalidate(Location file) {
    if (!fingerprints.containsKey(file.path())) {
      firstFingerprints.remove(file.path());
    }
  }

  private Optional<Fingerprint> firstFingerprint(Location file) {
    Optional<Fingerprint> known = firstFingerprints.get(file.path());
    if (known != null) {
      return known;
    }
    // Avoid computeIfAbsent, which would block other threads during this slow lookup.
    Optional<Fingerprint> found = isScratch(file) ? file.fingerprint() : listings.fingerprint(file);
    return Objects.requireNonNullElse(firstFingerprints.putIfAbsent(file.path(), found), found);
  }

  private boolean isScratch(Location file) {
    return scratch.filter(folder -> file.path().startsWith(folder.path() + "/")).isPresent();
  }

  /** Lists a folder like {@link Location#children}, but caches the listings of buckets. */
  public List<Location> children(Location folder) {
    return isScratch(folder) ? folder.children() : listings.children(folder);
  }

  public List<Location> filesUnder(Location folder) {
    return isScratch(folder) ? folder.filesUnder() : listings.filesUnder(folder);
  }

  /**
   * Returns digests of the folder listings read, with which a series (a job that is run repeatedly)
   * detects changed inputs. Returns empty if the job is not a series, or if an input could change
   * without affecting the listings.
   */
  public Optional<List<ListingDigest>> listingDigests() {
    return forSeries && allFingerprinted ? listings.digests() : Optional.empty();
  }

  /** Returns the file's fingerprint, or throws if the path is missing or is a folder. */
  public Fingerprint require(Location file) {
    return firstFingerprint(file)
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
   * @param reader identifies the input that needs the file: one raster, or one kind of table
   */
  public void record(String reader, Location file) {
    if (!isScratch(file)) {
      boolean log = file.name().endsWith(Fingerprints.WRITE_AHEAD_LOG);
      fingerprints.computeIfAbsent(
          file.path(), path -> log ? Fingerprints.withChecksum(require(file)) : require(file));
      pathsByReader.computeIfAbsent(reader, key -> new TreeSet<>()).add(file.path());
      if (Fingerprints.isSampled(require(file))) {
        noteUnversioned(file);
      }
    }
  }

  private void noteUnversioned(Location file) {
    if (!hasUnversioned) {
      warnings.add(
          "The server of "
              + file
              + " gives neither an ETag nor a date, so a change to the file during the run may go unnoticed"
              + (forSeries ? ", and every run computes everything" : "")
              + ". If the file may change, give a copy of it.");
    }
    hasUnversioned = true;
    allFingerprinted = false;
  }

  /** Warns that GDAL reads a remote source of a VRT with its own client, which checks less. */
  public void warnOfUncheckedSource(Source input, String source) {
    if (hasUncheckedSource) {
      return;
    }
    hasUncheckedSource = true;
    warnings.add(
        input
            + " reads "
            + source
            + " with GDAL's own client, so Sightline cannot check that each read is complete and of one version. To have that checked, give the source's URL itself.");
  }

  /** Records that an input reads data that cannot be fingerprinted, described by {@code what}. */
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

  /** Records that a VRT's source was not opened, so its sidecar files are unknown. */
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

  /** Returns whether every input that the result depends on has a fingerprint. */
  public boolean isAllFingerprinted() {
    return allFingerprinted;
  }

  /** Returns the recorded paths, keyed by the {@code reader} passed to {@link #record}. */
  public Map<String, Set<String>> pathsByReader() {
    return Collections.unmodifiableMap(pathsByReader);
  }

  /** Returns the fingerprints of all recorded files, sorted by path. */
  public List<Fingerprint> fingerprints() {
    return List.copyOf(fingerprints.values());
  }
}
