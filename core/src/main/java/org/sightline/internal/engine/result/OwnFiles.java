package org.sightline.internal.engine.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.wire.Receipts;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Manifest;

/**
 * Tracks the files in a folder that Sightline wrote and that are unmodified since. The manifest has
 * a receipt (name, size and checksum) for each file. While a result is being replaced and has no
 * manifest, a journal file has the receipts, so that the next run can clean up after a killed run.
 */
final class OwnFiles {
  private static final String JOURNAL = ".sightline-journal";

  // Matches the first bytes of the files that Sightline writes. If a manifest lists only names,
  // without checksums, this pattern distinguishes Sightline's files from the user's.
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?s)II[*+].*LAYOUT=IFDS_BEFORE_DATA|<!DOCTYPE html>.*<title>Sightline</title>"
              + "|<!DOCTYPE qgis[^>]*>\n<qgis version=\"3.22\" styleCategories=\"Symbology\">"
              + "|id,x,y,elevation,visible_area,number[,\n]|set,count,observers\n"
              + "|\\{\"hillshade\":\"data:image/png;");

  private final Location folder;
  private final List<Fingerprint> receipts = new ArrayList<>();

  /** Collects the receipts from the manifest, and from any journal that an unfinished run left. */
  OwnFiles(Location folder, Optional<Manifest> manifest) {
    this.folder = folder;
    folder.child(JOURNAL).readIfPresent().ifPresent(bytes -> receipts.addAll(parse(bytes)));
    manifest.ifPresent(found -> receipts.addAll(receiptsOf(found)));
    receipts.removeIf(
        receipt ->
            !ResultFile.NAME.matcher(receipt.getPath()).matches()
                && !receipt.getPath().equals(ResultFolder.REPORT_DATA));
    // A user's "rm *" removes the manifest but leaves the report's hidden data file. Recognize that
    // file by its first bytes, so that the next run may still overwrite it.
    if (!onceWrote(ResultFolder.REPORT_DATA)) {
      receipts.addAll(receiptsBySignature(Stream.of(ResultFolder.REPORT_DATA)));
    }
  }

  private List<Fingerprint> parse(byte[] journal) {
    try {
      return Receipts.parseFrom(journal).getFilesList();
    } catch (InvalidProtocolBufferException e) {
      throw new BadInputException(
          folder.child(JOURNAL) + " is damaged. Remove it, or give another --out.", e);
    }
  }

  private List<Fingerprint> receiptsOf(Manifest manifest) {
    return manifest.getOutputsCount() > 0
        ? manifest.getOutputsList()
        : receiptsBySignature(
            ResultFolder.filesOf(manifest).stream().filter(ResultFile.NAME.asMatchPredicate()));
  }

  private List<Fingerprint> receiptsBySignature(Stream<String> names) {
    return names
        .map(folder::child)
        .filter(file -> file.isFile() && file.read(OwnFiles::hasSignature))
        .map(Fingerprints::receipt)
        .toList();
  }

  private static boolean hasSignature(InputStream in) throws IOException {
    return SIGNATURE.matcher(new String(in.readNBytes(512), UTF_8)).lookingAt();
  }

  /** Returns whether Sightline wrote a file of this name here, even if it has changed since. */
  boolean onceWrote(String name) {
    return receipts.stream().anyMatch(receipt -> receipt.getPath().equals(name));
  }

  /** Returns whether the file of this name was written by Sightline and is unchanged. */
  boolean isUnmodified(String name) {
    return Fingerprints.matches(folder, name, receipts);
  }

  /**
   * Deletes the manifest and the old files that no new file replaces, and then runs {@code write}.
   * Deletes nothing that a concurrent attempt of the same run may have written.
   *
   * @param manifest the fingerprint of the folder's manifest, taken before the manifest was read
   * @param spared selects the files that must be kept even though Sightline wrote them
   * @param coming the receipts (names, sizes and checksums) of the new files
   */
  void replace(
      Optional<Fingerprint> manifest,
      Predicate<Location> spared,
      List<Fingerprint> coming,
      Runnable write) {
    Receipts journal = Receipts.newBuilder().addAllFiles(receipts).addAllFiles(coming).build();
    folder.child(JOURNAL).write(journal::writeTo);
    // Delete the manifest first, so that a partial result never looks complete.
    manifest.ifPresent(folder.child(Formats.MANIFEST)::deleteIfUnchanged);
    Set<String> obsolete =
        receipts.stream().map(Fingerprint::getPath).collect(Collectors.toCollection(TreeSet::new));
    coming.forEach(file -> obsolete.remove(file.getPath()));
    for (String name : obsolete) {
      if (isUnmodified(name) && !spared.test(folder.child(name))) {
        folder.child(name).deleteNonRecursively();
      }
    }
    Location views = folder.child(ResultFile.OWN_VIEWS);
    if (obsolete.stream().anyMatch(name -> name.contains("/"))
        && views.isOnDisk()
        && !views.isLink()
        && !views.isFile()) {
      views.deleteNonRecursively();
    }
    write.run();
    dropJournal(folder);
  }

  /** Deletes the journal of Sightline's files. Call it only when no result is partly replaced. */
  static void dropJournal(Location folder) {
    folder.child(JOURNAL).deleteNonRecursively();
  }

  boolean isEmpty() {
    return receipts.isEmpty();
  }
}
