package org.sightline.internal.engine.series;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.StoredObserver;

/** The list of a run's observers, by which the next run of its series tells which have changed. */
final class StoredObservers {
  private StoredObservers() {}

  private static Location fileOf(Location run) {
    return run.child(StateChecksums.FOLDER).child("observers");
  }

  /** Returns an entry for each id, and for each observer that has none, in the input's order. */
  static List<StoredObserver> of(List<Eye> eyes) {
    Map<Object, StoredObserver> entries = new LinkedHashMap<>();
    for (Eye eye : eyes) {
      entries.merge(
          eye.getId().isEmpty() ? eye.getIndex() : eye.getId(),
          StoredObserver.newBuilder()
              .setId(eye.getId())
              .setNumber(eye.getNumber())
              .setChecksum(checksumOf(eye))
              .build(),
          (first, next) ->
              first.toBuilder().setChecksum(first.getChecksum() + next.getChecksum()).build());
    }
    return List.copyOf(entries.values());
  }

  /** Returns a checksum of what the user gave for an eye, which new terrain does not change. */
  private static long checksumOf(Eye eye) {
    double height = eye.getAbsolute() ? eye.getElevation() : eye.getElevation() - eye.getFooting();
    byte[] given =
        Eye.newBuilder()
            .setX(Numbers.round(eye.getX(), 7))
            .setY(Numbers.round(eye.getY(), 7))
            .setAbsolute(eye.getAbsolute())
            .setElevation(Numbers.round(height, 3))
            .setTargetHeight(eye.getTargetHeight())
            .setRadius(eye.getRadius())
            .setMinRadius(eye.getMinRadius())
            .setAzimuthFrom(eye.getAzimuthFrom())
            .setAzimuthTo(eye.getAzimuthTo())
            .setPitchFrom(eye.getPitchFrom())
            .setPitchTo(eye.getPitchTo())
            .setDetails(eye.getDetails())
            .build()
            .toByteArray();
    CRC32 low = new CRC32();
    CRC32C high = new CRC32C();
    low.update(given);
    high.update(given);
    return high.getValue() << Integer.SIZE | low.getValue();
  }

  static void store(Location run, List<StoredObserver> observers) {
    fileOf(run).writeAll(observers);
  }

  /** Returns a run's list, or empty if it has none or the list is damaged. */
  static Optional<List<StoredObserver>> read(Location run) {
    Location file = fileOf(run);
    if (!file.isFile() || StateChecksums.isKnownToDiffer(run, file)) {
      return Optional.empty();
    }
    List<StoredObserver> observers = new ArrayList<>();
    try {
      file.readEach(StoredObserver.parser(), observers::add);
    } catch (UncheckedIOException damaged) {
      return Optional.empty();
    }
    return Optional.of(observers);
  }
}
