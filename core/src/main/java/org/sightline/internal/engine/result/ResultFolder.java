package org.sightline.internal.engine.result;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;

/**
 * The folder of one result. A manifest in it is never mixed with the files of a different run, and
 * only files that Sightline wrote are ever replaced or deleted.
 */
public record ResultFolder(Location folder) {
  public static final String REPORT = "report.html";

  /** The report's hidden data file. The manifest has its checksum, but omits it from its files. */
  public static final String REPORT_DATA = ".sightline-report.json";

  /** The suffix of the sidecar file in which GDAL stores metadata that a TIFF cannot contain. */
  public static final String SIDECAR = ".aux.xml";

  /** Returns the manifest, or empty if there is none. Throws if Sightline did not write it. */
  public Optional<Manifest> manifest() {
    Location file = folder.child(Formats.MANIFEST);
    return Formats.readIfPresent(file).map(bytes -> Formats.parseManifest(file, bytes));
  }

  /** Like {@link #manifest}, but returns empty for a file that this release cannot read. */
  public Optional<Manifest> ownManifest() {
    try {
      return manifest();
    } catch (BadInputException foreign) {
      return Optional.empty();
    }
  }

  /** Returns the folder's manifest if {@code run} wrote it, and otherwise empty. */
  public Optional<Manifest> manifestOf(Claim run) {
    return ownManifest().filter(manifest -> isOf(run, manifest));
  }

  private static boolean isOf(Claim run, Manifest manifest) {
    return manifest.getTimings().getRun().equals(run.runName());
  }

  /** Returns whether the named files of the result all exist and are unmodified. */
  public boolean isIntact(Manifest manifest, List<String> names) {
    return names.stream().allMatch(new OwnFiles(folder, Optional.of(manifest))::isUnmodified);
  }

  /** Returns the names of a result's files, other than its manifest. */
  public static List<String> filesOf(Manifest manifest) {
    List<String> names = new ArrayList<>(manifest.getFilesList());
    manifest.getLayersList().forEach(layer -> names.add(layer.getName() + ".tif"));
    if (manifest.getOutputsList().stream().anyMatch(file -> file.getPath().equals(REPORT_DATA))) {
      names.add(REPORT_DATA);
    }
    return names;
  }

  /**
   * Checks the output path before any work is done. Throws if the path or one of its parents is a
   * file, if it is the DEM's folder, or if it contains a result that may not be overwritten.
   */
  public void requireUsable(Job job) {
    requireNoFileInPath();
    Location out = Location.of(job.getOutput().getFolder());
    require(
        job.getTerrain().getDemList().stream()
            .filter(path -> GdalName.parse(path).isEmpty())
            .map(Location::of)
            .noneMatch(out::isSameAs),
        out
            + " is the folder of the DEM's tiles, so the result cannot be written there. Give another --out.");
    require(
        manifest().isEmpty() || job.getOutput().getOverwrite(),
        folder + " already holds a result. Add --overwrite to replace it, or give another --out.");
  }

  /** Throws if the folder cannot be created because it or one of its parents is a file. */
  public void requireNoFileInPath() {
    for (Location above = folder;
        above.isOnDisk() && !above.name().isEmpty();
        above = above.parent()) {
      require(!above.isFile(), above + " is a file. Give a folder as --out.");
    }
  }

  /**
   * Throws if writing the named files would overwrite an input, or a file that Sightline did not
   * write. Waits for any run that is moving its files in, so as not to check a partial result.
   */
  public void requireSafeToWrite(Claim run, List<String> names, List<Fingerprint> inputs) {
    if (Concurrently.map(names, threadsFor(names), name -> folder.child(name).exists())
        .contains(true)) {
      run.withLock(
          () ->
              requireSafeToWrite(
                  new OwnFiles(folder, manifest()), names, List.of(), isAmong(inputs)));
    }
  }

  /**
   * Throws if an existing file with one of these names is an input, or is not an unmodified file of
   * Sightline's.
   *
   * @param fromOtherAttempt the fingerprints of files that another attempt of the same run may
   *     already have written
   */
  private void requireSafeToWrite(
      OwnFiles own,
      List<String> names,
      List<Fingerprint> fromOtherAttempt,
      Predicate<Location> isInput) {
    Concurrently.forEach(
        names,
        threadsFor(names),
        name -> {
          Location file = folder.child(name);
          if (!file.exists()) {
            return;
          }
          require(
              !isInput.test(file),
              file + " is an input, and the result would overwrite it. Give another --out.");
          if (!own.isUnmodified(name) && !Fingerprints.matches(folder, name, fromOtherAttempt)) {
            throw new BadInputException(
                file
                    + " would be overwritten, but "
                    + (own.onceWrote(name)
                        ? "has been changed since Sightline wrote it"
                        : "is not part of an earlier Sightline result")
                    + ". Move it away, or give another --out.");
          }
        });
  }

  /** Returns a test of whether a file is one of the inputs, even under another path. */
  public static Predicate<Location> isAmong(List<Fingerprint> inputs) {
    Map<String, List<Location>> byName =
        inputs.stream()
            .map(input -> Location.of(input.getPath()).real())
            .collect(Collectors.groupingBy(Location::name));
    return file -> byName.getOrDefault(file.name(), List.of()).stream().anyMatch(file::isSameAs);
  }

  /** Returns whether a run that started before {@code run} is known to be active in this folder. */
  public boolean isClaimedBefore(Claim run) {
    return Claim.allIn(folder).stream()
        .anyMatch(other -> other.isEarlierThan(run) && other.isRunning());
  }

  /** Replaces the earlier result by moving in the files in {@code staged}, the manifest last. */
  public void moveIn(Claim run, Location staged, Manifest manifest) {
    run.withLock(() -> replaceWith(run, staged, manifest, false));
  }

  /**
   * Like {@link #moveIn}, but copies the files, for a cluster that may run several attempts at this
   * step concurrently. The attempts' files are identical except for the manifest. Once one attempt
   * has finished, no other deletes the result.
   */
  public void copyIn(Claim run, Location staged, Manifest manifest) {
    try {
      run.withLock(() -> replaceWith(run, staged, manifest, true));
    } catch (UncheckedIOException e) {
      // The attempt that finishes first deletes the staged files, which makes the other attempts'
      // copies fail. Ignore the failure if the result is already in place.
      if (manifestOf(run).isEmpty()) {
        throw e;
      }
      OwnFiles.dropJournal(folder);
    }
  }

  private void replaceWith(Claim run, Location staged, Manifest manifest, boolean repeatable) {
    Optional<Fingerprint> seen = folder.child(Formats.MANIFEST).fingerprint();
    Optional<Manifest> earlier = manifest();
    if (earlier.isPresent() && isOf(run, earlier.get())) {
      return;
    }
    if (!manifest.getJob().getOutput().getOverwrite()
        && (earlier.isPresent() || isClaimedBefore(run))) {
      throw new BadInputException(
          folder
              + (earlier.isPresent()
                  ? " received the result of another run while this run was computing"
                  : " is in use by a run that started earlier")
              + ". Give another --out, or add --series so that each run has a folder of its own.");
    }
    OwnFiles own = new OwnFiles(folder, earlier);
    List<String> names = filesOf(manifest);
    Predicate<Location> isInput = isAmong(manifest.getInputsList());
    requireSafeToWrite(own, names, repeatable ? manifest.getOutputsList() : List.of(), isInput);
    names.add(Formats.MANIFEST);
    Set<Location> present = new HashSet<>(staged.children());
    present.addAll(staged.child(ResultFile.OWN_VIEWS).children());
    if (!present.containsAll(names.stream().map(staged::child).toList())) {
      throw new IllegalStateException("The finished files in " + staged + " have been removed.");
    }
    BiConsumer<Location, Location> transfer = repeatable ? Location::copyTo : Location::moveTo;
    own.replace(
        seen,
        isInput,
        manifest.getOutputsList(),
        () -> {
          List<String> files = names.subList(0, names.size() - 1);
          Concurrently.forEach(
              files,
              threadsFor(files),
              name -> transfer.accept(staged.child(name), folder.child(name)));
          transfer.accept(staged.child(Formats.MANIFEST), folder.child(Formats.MANIFEST));
        });
  }

  private int threadsFor(List<String> names) {
    return Concurrently.threadsFor(names.size(), folder.isOnDisk());
  }

  /**
   * Returns the sidecar files, such as overviews, that other programs have created for these
   * layers. Those programs would wrongly apply the old sidecars to the new layers.
   */
  public List<Location> staleSidecars(List<Layer> layers) {
    Set<String> names = folder.children().stream().map(Location::name).collect(Collectors.toSet());
    return layers.stream()
        .flatMap(
            layer -> Stream.of(SIDECAR, ".ovr", ".msk").map((layer.getName() + ".tif")::concat))
        .filter(names::contains)
        .filter(name -> ownManifest().filter(own -> own.getFilesList().contains(name)).isEmpty())
        .map(folder::child)
        .toList();
  }

  /** Deletes the result's files, including any that a killed run left, but no other files. */
  public void removeResult() {
    Optional<Fingerprint> seen = folder.child(Formats.MANIFEST).fingerprint();
    OwnFiles own = new OwnFiles(folder, manifest());
    if (!own.isEmpty()) {
      own.replace(seen, file -> false, List.of(), () -> {});
    }
  }

  /** Deletes the work folders of killed runs. Returns true if no run is still active. */
  public boolean clearAbandonedWork() {
    boolean idle = true;
    for (Claim claim : Claim.allIn(folder)) {
      if (claim.isAbandoned()) {
        claim.release();
      } else {
        idle = false;
      }
    }
    return idle;
  }
}
