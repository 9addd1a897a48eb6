package org.sightline.internal.engine.result;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;

/**
 * The folder of one result. It never holds a manifest together with files of another run, and
 * nothing in it is replaced or removed unless Sightline wrote it.
 */
public record ResultFolder(Location folder) {
  public static final String REPORT = "report.html";

  /** Added to a TIFF's name, this names the file in which GDAL keeps what the TIFF cannot hold. */
  public static final String SIDECAR = ".aux.xml";

  /**
   * Returns the folder's manifest, or empty if there is none. Throws if a file of that name is not
   * one that Sightline wrote.
   */
  public Optional<Manifest> manifest() {
    Location file = folder.child(Formats.MANIFEST);
    Optional<Manifest> manifest =
        file.readIfPresent().map(bytes -> Formats.parseManifest(file, bytes));
    if (manifest.isEmpty() && file.exists() && !file.isFile()) {
      throw Formats.foreign(file);
    }
    return manifest;
  }

  /** Like {@link #manifest}, but returns empty for a file that this release cannot read. */
  public Optional<Manifest> ownManifest() {
    try {
      return manifest();
    } catch (BadInputException foreign) {
      return Optional.empty();
    }
  }

  /** Returns the folder's manifest if this very run wrote it, and otherwise empty. */
  public Optional<Manifest> manifestOf(Claim run) {
    return ownManifest().filter(manifest -> isOf(run, manifest));
  }

  private static boolean isOf(Claim run, Manifest manifest) {
    return manifest.getTimings().getRun().equals(run.runName());
  }

  /** Whether these files of the folder's result are there as they were written. */
  public boolean isIntact(Manifest manifest, List<String> names) {
    return names.stream().allMatch(new OwnFiles(folder, Optional.of(manifest))::includes);
  }

  /** The names of a result's files, other than its manifest. */
  public static List<String> filesOf(Manifest manifest) {
    List<String> names = new ArrayList<>(manifest.getFilesList());
    manifest.getLayersList().forEach(layer -> names.add(layer.getName() + ".tif"));
    return names;
  }

  /**
   * Throws before any work is done if the result could not go here: the path is or lies under a
   * file, is the DEM's folder, or holds a result that may not be overwritten.
   */
  public void requireUsable(Job job) {
    requireNoFileInPath();
    Location out = Location.of(job.getOutput().getFolder());
    if (job.getTerrain().getDemList().stream()
        .filter(path -> GdalName.parse(path).isEmpty())
        .map(Location::of)
        .anyMatch(out::isSameAs)) {
      throw new BadInputException(
          out
              + " holds the DEM's tiles, and results do not belong among them. Give another --out.");
    }
    if (manifest().isPresent() && !job.getOutput().getOverwrite()) {
      throw new BadInputException(
          folder
              + " already holds a result. Add --overwrite to replace it, or give another --out.");
    }
  }

  /** Throws if the folder cannot be made, since it is a file or lies under one. */
  public void requireNoFileInPath() {
    for (Location above = folder;
        above.isOnDisk() && !above.name().isEmpty();
        above = above.parent()) {
      if (above.isFile()) {
        throw new BadInputException(above + " is a file. Give a folder as --out.");
      }
    }
  }

  /**
   * Refuses to write files of these names over an input, or over anything that Sightline did not
   * write. It waits for a run that is moving its files in, so as not to see half of them.
   */
  public void requireRoom(Claim run, List<String> names, List<Fingerprint> inputs) {
    if (names.stream().anyMatch(name -> folder.child(name).exists())) {
      run.inTurn(
          () -> requireRoom(new OwnFiles(folder, manifest()), names, List.of(), isAmong(inputs)));
    }
  }

  /**
   * Throws if a file of one of these names is an input, or is not as Sightline wrote it.
   *
   * @param fromOtherAttempt the receipts of files that another attempt of the same run may already
   *     have written
   */
  private void requireRoom(
      OwnFiles own,
      List<String> names,
      List<Fingerprint> fromOtherAttempt,
      Predicate<Location> isInput) {
    for (String name : names) {
      Location file = folder.child(name);
      if (!file.exists()) {
        continue;
      }
      if (isInput.test(file)) {
        throw new BadInputException(
            file + " is an input, and the result has a file of that name. Give another --out.");
      }
      if (!own.includes(name) && !Fingerprints.matches(file, fromOtherAttempt)) {
        throw new BadInputException(
            file
                + " is in the way, and "
                + (own.lists(name)
                    ? "has been changed since Sightline wrote it"
                    : "is not part of a result of Sightline's")
                + ". Move it away, or give another --out.");
      }
    }
  }

  /**
   * Returns a test of whether a file is one of the inputs, even if that was given by another path.
   */
  public static Predicate<Location> isAmong(List<Fingerprint> inputs) {
    Map<String, List<Location>> byName =
        inputs.stream()
            .map(input -> Location.of(input.getPath()).real())
            .collect(Collectors.groupingBy(Location::name));
    return file -> byName.getOrDefault(file.name(), List.of()).stream().anyMatch(file::isSameAs);
  }

  /** Whether a run that started before the one given is certain to be at work in this folder. */
  public boolean isClaimedBefore(Claim run) {
    return Claim.allIn(folder).stream()
        .anyMatch(other -> other.isEarlierThan(run) && other.isRunning());
  }

  /** Moves a staged result in, its manifest last, and removes what is left of an earlier one. */
  public void moveIn(Claim run, Location staged, Manifest manifest) {
    run.inTurn(() -> replaceWith(run, staged, manifest, false));
  }

  /**
   * Like {@link #moveIn}, for a run that may make several attempts at once, each with the same
   * files but for the manifest. Once one has finished, no other takes the result down.
   */
  public void copyIn(Claim run, Location staged, Manifest manifest) {
    try {
      run.inTurn(() -> replaceWith(run, staged, manifest, true));
    } catch (UncheckedIOException e) {
      // An attempt that finishes first removes the files that the others are copying.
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
                  ? " got the result of another run meanwhile"
                  : " is in use by a run that started earlier")
              + ". Give another --out, or add --series so that each run has a folder of its own.");
    }
    OwnFiles own = new OwnFiles(folder, earlier);
    List<String> names = filesOf(manifest);
    Predicate<Location> isInput = isAmong(manifest.getInputsList());
    requireRoom(own, names, repeatable ? manifest.getOutputsList() : List.of(), isInput);
    names.add(Formats.MANIFEST);
    if (!staged.children().containsAll(names.stream().map(staged::child).toList())) {
      throw new IllegalStateException("The finished files in " + staged + " have been removed.");
    }
    BiConsumer<Location, Location> transfer = repeatable ? Location::copyTo : Location::moveTo;
    own.replace(
        seen,
        isInput,
        manifest.getOutputsList(),
        () -> names.forEach(name -> transfer.accept(staged.child(name), folder.child(name))));
  }

  /**
   * Returns the sidecars that other programs have left beside these layers, such as overviews.
   * Those programs would go on using them with the new layers.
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

  /** Removes the result's files, or what a killed run left of them, and no others. */
  public void removeResult() {
    Optional<Fingerprint> seen = folder.child(Formats.MANIFEST).fingerprint();
    OwnFiles own = new OwnFiles(folder, manifest());
    if (!own.isEmpty()) {
      own.replace(seen, file -> false, List.of(), () -> {});
    }
  }

  /** Removes the work folders that killed runs have left. Returns whether no run is at work. */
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
