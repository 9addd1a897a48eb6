package org.sightline.internal.spi.analysis;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.StateFiles;
import org.sightline.proto.Fingerprint;

/**
 * Verifies the state files that a run stored for the next run. A power cut or a failed copy may
 * leave a file empty, which would be read as a tile in which nothing is visible.
 */
public final class StateChecksums {
  /** The folder, inside that of a run, for the files that the run keeps for the next one. */
  public static final String FOLDER = ".state";

  private static final String NAME = "checksums";

  private StateChecksums() {}

  /** Records the checksums of a run's state files. Call it after all of them are written. */
  public static void store(Location run) {
    StateFiles files = StateFiles.newBuilder().putAllChecksums(current(run)).build();
    fileOf(run).write(files::writeTo);
  }

  /** Returns the files of a run's state that have the checksums recorded for them. */
  public static Set<Location> intactFiles(Location run) {
    Map<String, String> recorded = recorded(run);
    return current(run).entrySet().stream()
        .filter(file -> file.getValue().equals(recorded.get(file.getKey())))
        .map(file -> run.child(FOLDER).child(file.getKey()))
        .collect(Collectors.toSet());
  }

  /**
   * Returns whether a file at the top level of a run's state folder differs from its recorded
   * checksum. Returns false if no checksum was recorded, as in runs of earlier releases.
   */
  public static boolean isKnownToDiffer(Location run, Location file) {
    String recorded = recorded(run).get(file.name());
    return recorded != null && !recorded.equals(Fingerprints.receipt(file).getChecksum());
  }

  private static Map<String, String> current(Location run) {
    Location state = run.child(FOLDER);
    Map<String, String> checksums = new TreeMap<>();
    for (Fingerprint file : Fingerprints.ofFilesUnder(state)) {
      checksums.put(file.getPath().substring(state.path().length() + 1), file.getChecksum());
    }
    checksums.remove(NAME);
    return checksums;
  }

  private static Map<String, String> recorded(Location run) {
    try {
      return StateFiles.parseFrom(fileOf(run).readIfPresent().orElse(new byte[0]))
          .getChecksumsMap();
    } catch (InvalidProtocolBufferException damaged) {
      return Map.of();
    }
  }

  private static Location fileOf(Location run) {
    return run.child(FOLDER).child(NAME);
  }
}
