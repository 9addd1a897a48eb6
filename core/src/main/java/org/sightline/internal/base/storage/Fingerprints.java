package org.sightline.internal.base.storage;

import com.google.protobuf.MessageLite;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.sightline.BadInputException;
import org.sightline.proto.Fingerprint;

/** Detects changes to files by their fingerprints: size, version stamp and checksum. */
public final class Fingerprints {
  /** The suffix of the file in which SQLite keeps a database's most recent changes. */
  public static final String WRITE_AHEAD_LOG = "-wal";

  /** The start of the stamp of a file whose server gives neither an ETag nor a date. */
  public static final String SAMPLED = "sampled ";

  private Fingerprints() {}

  /** Returns the fingerprint with a checksum, reading the file only if its store has none. */
  public static Fingerprint withChecksum(Fingerprint file) {
    if (!file.getChecksum().isEmpty()) {
      return file;
    }
    Location location = Location.of(file.getPath());
    String checksum = location.storedChecksum().orElseGet(() -> location.read(Fingerprints::crc));
    return file.toBuilder().setChecksum(checksum).build();
  }

  /** Returns the fingerprints, with checksums, of all files in a folder and its subfolders. */
  public static List<Fingerprint> ofFilesUnder(Location folder) {
    List<Fingerprint> files =
        folder.list("", true).files().values().stream()
            // Skip hidden files, which are writes in progress and may vanish at any moment.
            .filter(file -> !Location.of(file.getPath()).name().startsWith("."))
            .toList();
    return Concurrently.map(
        files,
        Concurrently.threadsFor(files.size(), folder.isOnDisk()),
        Fingerprints::withChecksum);
  }

  /** Returns whether a file's stamp rests on samples of its content, and so may miss a change. */
  public static boolean isSampled(Fingerprint file) {
    return file.getStamp().startsWith(SAMPLED);
  }

  private static String crc(InputStream in) throws IOException {
    CRC32C crc = new CRC32C();
    new CheckedInputStream(new BufferedInputStream(in, 1 << 18), crc)
        .transferTo(OutputStream.nullOutputStream());
    return hexOf(crc);
  }

  /** Returns a checksum of a list of messages. */
  public static String checksumOf(List<? extends MessageLite> messages) {
    CRC32C crc = new CRC32C();
    for (MessageLite message : messages) {
      crc.update(message.toByteArray());
    }
    return hexOf(crc) + " " + messages.size();
  }

  /** Returns a checksum as fingerprints spell it. */
  public static String hexOf(CRC32C crc) {
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /**
   * Returns the fingerprint without its version stamp (timestamps or object generation), so that a
   * file rewritten with the same content compares as equal.
   */
  public static Fingerprint withoutStamp(Fingerprint file) {
    return file.toBuilder().clearStamp().build();
  }

  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a file's name, size and checksum, for checking later that it is unmodified. */
  public static Fingerprint receipt(Location file) {
    Fingerprint found =
        file.fingerprint().orElse(Fingerprint.newBuilder().setPath(file.path()).build());
    return withChecksum(found).toBuilder().setPath(file.name()).clearStamp().build();
  }

  /**
   * Returns whether a file in a folder exists, is not a link, and has a receipt's name, size and
   * checksum.
   */
  public static boolean matches(Location folder, String name, Collection<Fingerprint> receipts) {
    Location file = folder.child(name);
    long size = file.isLink() ? -1 : file.fingerprint().map(Fingerprint::getSize).orElse(-1L);
    List<Fingerprint> alike =
        receipts.stream()
            .filter(each -> each.getSize() == size && each.getPath().equals(name))
            .toList();
    return !alike.isEmpty() && alike.contains(receipt(file).toBuilder().setPath(name).build());
  }

  /** Throws if any input has been written, replaced or removed since its fingerprint was taken. */
  public static void requireUnchanged(List<Fingerprint> inputs) {
    List<String> changed = changedAmong(inputs);
    if (!changed.isEmpty()) {
      throw changedDuringRun(changed.get(0));
    }
  }

  /** Returns the error for an input that cannot be read as it was when the job was planned. */
  public static BadInputException changedDuringRun(String path) {
    return new BadInputException(
        path
            + " changed while the job ran, so the result could mix old and new data, and is not"
            + " kept. Run the job again once the file is complete.");
  }

  /** Returns the sorted paths of the inputs changed or removed since they were fingerprinted. */
  public static List<String> changedAmong(List<Fingerprint> inputs) {
    Set<String> paths = inputs.stream().map(Fingerprint::getPath).collect(Collectors.toSet());
    Listings now = new Listings(false);
    Set<String> changed = new ConcurrentSkipListSet<>();
    Concurrently.forEach(
        inputs,
        Concurrently.threadsFor(inputs, input -> Location.of(input.getPath())),
        input -> {
          if (hasChanged(input, now.fingerprint(Location.of(input.getPath())))
              || hasNewLog(input, paths)) {
            changed.add(input.getPath());
          }
        });
    return List.copyOf(changed);
  }

  private static boolean hasChanged(Fingerprint before, Optional<Fingerprint> now) {
    // Compare a write-ahead log by checksum, since SQLite touches it even when only reading.
    return before.getPath().endsWith(WRITE_AHEAD_LOG)
        ? !now.map(file -> withChecksum(file).getChecksum())
            .equals(Optional.of(before.getChecksum()))
        : !now.map(Fingerprint::getStamp).equals(Optional.of(before.getStamp()));
  }

  private static boolean hasNewLog(Fingerprint input, Set<String> known) {
    Location log = Location.of(input.getPath() + WRITE_AHEAD_LOG);
    return log.isOnDisk()
        && !known.contains(log.path())
        && log.fingerprint().filter(file -> file.getSize() > 0).isPresent();
  }
}
