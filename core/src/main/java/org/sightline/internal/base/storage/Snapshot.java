package org.sightline.internal.base.storage;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sightline.proto.Fingerprint;

/** The version of each input file at planning time, which all workers of the run must read. */
public final class Snapshot {
  /** The snapshot that pins no versions, so that every file's current version is read. */
  public static final Snapshot LIVE = new Snapshot(List.of());

  private final NavigableMap<String, Fingerprint> versions = new TreeMap<>();

  public Snapshot(List<Fingerprint> inputs) {
    inputs.forEach(input -> versions.put(input.getPath(), input));
  }

  /** Returns the version of a file to read, or empty if the file is not an input. */
  public Optional<Fingerprint> versionOf(String path) {
    return Optional.ofNullable(versions.get(path));
  }

  public Set<String> pathsStartingWith(String start) {
    return Collections.unmodifiableSet(
        versions.subMap(start, start + Character.MAX_VALUE).keySet());
  }
}
