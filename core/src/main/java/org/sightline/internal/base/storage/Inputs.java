package org.sightline.internal.base.storage;

import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LauncherMemory;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.wire.ListingDigest;
import org.sightline.proto.Fingerprint;

/**
 * What planning has read, and what the user should know about it. Any thread may look up files and
 * folders. Only one may record them and make notes.
 */
public final class Inputs {
  // Each file as it was when it was first met, which is before any of it was read.
  private final Map<String, Optional<Fingerprint>> met = new ConcurrentHashMap<>();
  private final Listings listings;
  private final Map<String, Fingerprint> fingerprints = new TreeMap<>();
  private final Map<String, Set<String>> pathsByReader = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final RepeatedNotes repeated = new RepeatedNotes();
  private final Consumer<String> log;
  private final Optional<Location> scratch;
  private final boolean forSeries;
  private final LauncherMemory memory = new LauncherMemory();
  private boolean allFingerprinted = true;
  private boolean allSidecarsKnown = true;
  private boolean hasOverlays;

  /**
   * Starts a record for reading outside a run, where no archive can be unpacked. Notes go to the
   * log.
   */
  public Inputs(Consumer<String> log) {
    this(log, Optional.empty(), false);
  }

  /**
   * Starts an empty record. Notes go to the log as they are made.
   *
   * @param scratch a folder that workers can read, to unpack archives into
   * @param forSeries whether the fingerprints will decide what need not be computed again
   */
  public Inputs(Consumer<String> log, Optional<Location> scratch, boolean forSeries) {
    this.log = log;
    this.scratch = scratch;
    this.forSeries = forSeries;
    listings = new Listings(forSeries);
  }

  public Optional<Location> scratch() {
    return scratch;
  }

  public LauncherMemory memory() {
    return memory;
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
      note(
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

  public void note(String note) {
    if (notes.add(note)) {
      log.accept(note);
    }
  }

  /**
   * Holds back a warning that many rows may share, until {@link #finishRows} gives each kind in one
   * line.
   */
  public void noteOfRow(String note) {
    repeated.add(note);
  }

  /** Gives the warnings about rows that have been held back. */
  public void finishRows() {
    repeated.drain().forEach(this::note);
  }

  /** What to do with a row that is wrong: stop, or {@linkplain #noteOfRow note} it and go on. */
  public Consumer<BadInputException> onInvalid(boolean skip) {
    return problem -> {
      if (!skip) {
        throw problem;
      }
      noteOfRow("Skipped " + problem.getMessage());
    };
  }

  public List<String> notes() {
    finishRows();
    return List.copyOf(notes);
  }

  /** The text of a table or a job file, in whatever encoding it was saved. */
  public String text(Source source, long maximumBytes) {
    long size = require(source.file()).getSize();
    if (size > maximumBytes) {
      throw new BadInputException(
          source
              + " has "
              + Numbers.counted(size, "byte")
              + ", and the limit for such a file is "
              + Numbers.counted(maximumBytes, "byte")
              + ". Check that it is the right file, or split it.");
    }
    // The bytes, the characters that they decode to, and the text made of those.
    memory.borrow(4.0 * (double) size, "The rows of " + source, "Split the job");
    try {
      return SavedText.decode(source.file().read(), source.label(), this::note);
    } catch (UncheckedIOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
